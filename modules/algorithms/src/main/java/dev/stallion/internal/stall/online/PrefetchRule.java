package dev.stallion.internal.stall.online;

import dev.stallion.internal.stall.simulator.Addresses;

/** The built-in prefetchers. A new one is a {@link Predictor} and a line here. */
public enum PrefetchRule {
  READ_AHEAD("read-ahead", "the next N blocks of a sequential run"),
  STRIDE("stride", "the next N blocks of a steady stride"),
  SUCCESSOR("successor", "the N blocks that followed last time");

  /** How many blocks a prefetcher guesses, unless its name says. */
  public static final int DEFAULT_DEPTH = 8;

  private final String label;
  private final String guesses;

  PrefetchRule(String label, String guesses) {
    this.label = label;
    this.guesses = guesses;
  }

  /** Returns what the rule fetches, in words. */
  public String guesses() {
    return guesses;
  }

  /** Tells whether the rule takes neighbouring block numbers for neighbours on a disk. */
  public boolean followsBlockNumbers() {
    return this != SUCCESSOR;
  }

  /** Starts the rule, which guesses so many blocks but leaves one of the slots. */
  public Predictor create(Addresses addresses, int slots, int depth) {
    int most = Math.min(depth, slots - 1);
    return switch (this) {
      case READ_AHEAD -> new SequentialPredictor(addresses, most);
      case STRIDE -> new StridePredictor(addresses, most);
      case SUCCESSOR -> new LastSuccessor(addresses, most);
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
