package dev.stallion.core;

/** What only one model's instances have. */
sealed interface ModelPart {
  /** The real-time model's windows, sorted by deadline. */
  record Deadlines(Windows windows) implements ModelPart {}

  /** The graph on which the pipelined model's requests are a walk. */
  record Walk(AccessGraph graph) implements ModelPart {}
}
