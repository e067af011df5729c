/** The readers of trace formats, which follow options and expand records into block requests. */
@NullMarked
package dev.stallion.internal.traces;

import org.jspecify.annotations.NullMarked;
