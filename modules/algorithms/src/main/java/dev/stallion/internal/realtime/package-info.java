/** The real-time model of Sanders, Singler and van Stee: see docs/research/realtime.md. */
@NullMarked
package dev.stallion.internal.realtime;

import org.jspecify.annotations.NullMarked;
