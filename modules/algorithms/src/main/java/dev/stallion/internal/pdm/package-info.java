/** The parallel disk model of Shah, Varman and Vitter: see docs/research/parallel-disk-model.md. */
@NullMarked
package dev.stallion.internal.pdm;

import org.jspecify.annotations.NullMarked;
