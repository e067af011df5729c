/** The simulator on which every rule of the stall model runs, and the runner of users' policies. */
@NullMarked
package dev.stallion.internal.stall.simulator;

import org.jspecify.annotations.NullMarked;
