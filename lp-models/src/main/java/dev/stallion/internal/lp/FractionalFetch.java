package dev.stallion.internal.lp;

import dev.stallion.core.Fraction;

/** So much of a group's fetch, which starts in one gap and ends in another. */
record FractionalFetch(int group, int from, int to, Fraction amount) {}
