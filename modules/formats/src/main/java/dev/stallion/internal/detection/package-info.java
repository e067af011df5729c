/**
 * All guessing at a trace file: its format, its titles and footers, and what its columns hold. It
 * proposes options for the readers to follow, or refuses the file with the options that settle it.
 */
@NullMarked
package dev.stallion.internal.detection;

import org.jspecify.annotations.NullMarked;
