package dev.stallion.sizing;

import dev.stallion.core.Result;

/**
 * A size that was tried, with the verified result of that run.
 *
 * @param size in the unit of its {@link Resource}
 */
public record Trial(long size, Result result) {}
