/** Bounds and schedules for devices with sizes, a bandwidth, a queue and write-back. */
@NullMarked
package dev.stallion.internal.stall.device;

import org.jspecify.annotations.NullMarked;
