/** How much cache, or how much bandwidth, keeps the stall within a target. */
@NullMarked
package dev.stallion.sizing;

import org.jspecify.annotations.NullMarked;
