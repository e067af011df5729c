package dev.stallion.core;

/** What a step does with one of its blocks. */
public enum Use {
  /** It reads the block, and leaves it as it is. */
  READ,
  /** It reads the block and changes it. The block is among the step's {@link Step#writes}. */
  CHANGE,
  /** It overwrites the whole block, which therefore needs space but no fetch. */
  CREATE
}
