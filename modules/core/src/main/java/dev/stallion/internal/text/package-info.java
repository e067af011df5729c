/** The wording of messages. It depends on nothing, so that every package may use it. */
@NullMarked
package dev.stallion.internal.text;

import org.jspecify.annotations.NullMarked;
