/** The convert command. */
@NullMarked
package dev.stallion.internal.cli.convert;

import org.jspecify.annotations.NullMarked;
