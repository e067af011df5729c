/** The command that sizes a cache or a link. */
@NullMarked
package dev.stallion.internal.cli.size;

import org.jspecify.annotations.NullMarked;
