package dev.stallion.gap;

/**
 * A change to an instance that leaves an objective's value as it is. An {@link ExhaustiveSearch}
 * tries only one of the instances that such changes turn into each other. Renaming blocks is always
 * taken to be one.
 */
public enum Symmetry {
  /** Renumbering the disks. */
  DISK_ORDER,
  /** Removing a disk that holds no block. */
  IDLE_DISKS,
  /** Reordering the initial cache, or removing from it a block that is never requested. */
  INITIAL_CACHE
}
