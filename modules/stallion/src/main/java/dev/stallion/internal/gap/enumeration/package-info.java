/** All small instances of the stall model, one of each class, and cheap bounds on them. */
@NullMarked
package dev.stallion.internal.gap.enumeration;

import org.jspecify.annotations.NullMarked;
