/** The checks of the certificates that hold with sizes, queues and write-back. */
@NullMarked
package dev.stallion.internal.verification.device;

import org.jspecify.annotations.NullMarked;
