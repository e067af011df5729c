package dev.stallion.core;

import java.util.List;

/**
 * One step of a program, by block names, for {@link Instance.Builder#steps}.
 *
 * @param blocks the blocks that it needs at once, which may be none
 * @param compute the ticks for which it runs, at least 1
 * @param creates those of its blocks that it overwrites whole, so that they need no fetch
 * @param writes those of its blocks that it reads and changes
 */
public record Step(List<String> blocks, long compute, List<String> creates, List<String> writes) {
  /** Creates the step. */
  public Step {
    blocks = List.copyOf(blocks);
    creates = List.copyOf(creates);
    writes = List.copyOf(writes);
  }

  /** Creates a step that changes none of the blocks that it reads. */
  public Step(List<String> blocks, long compute, List<String> creates) {
    this(blocks, compute, creates, List.of());
  }

  /** Returns the step that needs these blocks for one tick. */
  public static Step of(String... blocks) {
    return new Step(List.of(blocks), 1, List.of());
  }

  /** Returns this step with another compute time, in ticks. */
  public Step computing(long ticks) {
    return new Step(blocks, ticks, creates, writes);
  }

  /** Returns this step as one that creates these of its blocks. */
  public Step creating(String... created) {
    return new Step(blocks, compute, List.of(created), writes);
  }

  /** Returns this step as one that reads and changes these of its blocks. */
  public Step writing(String... changed) {
    return new Step(blocks, compute, creates, List.of(changed));
  }
}
