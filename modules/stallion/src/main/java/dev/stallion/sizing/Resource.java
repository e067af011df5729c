package dev.stallion.sizing;

import java.util.Locale;

/** What is to be sized. All else stays as the instance has it. */
public enum Resource {
  /** The cache: in slots if all blocks have one size, and otherwise in the unit of their sizes. */
  CACHE,

  /** Each disk's link, in bytes a second. Writes follow it unless they have their own bandwidth. */
  BANDWIDTH;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
