package dev.stallion.internal.stall.online;

import java.util.Arrays;
import java.util.Optional;

/** The built-in replacement rules. A new one is an {@link Evictor} and a line here. */
public enum ReplacementRule {
  LRU("lru", "LRU"),
  FIFO("fifo", "FIFO"),
  CLOCK("clock", "CLOCK"),
  LFU("lfu", "LFU"),
  ARC("arc", "ARC"),
  LIRS("lirs", "LIRS"),
  SIEVE("sieve", "SIEVE"),
  S3_FIFO("s3-fifo", "S3-FIFO"),
  GDSF("gdsf", "GreedyDual-Size-Frequency");

  private final String label;
  private final String title;

  ReplacementRule(String label, String title) {
    this.label = label;
    this.title = title;
  }

  /** Returns the rule that has this name in a method's. */
  public static Optional<ReplacementRule> named(String name) {
    return Arrays.stream(values()).filter(rule -> rule.label.equals(name)).findAny();
  }

  /** Returns the rule's name in prose. */
  public String title() {
    return title;
  }

  /** Starts the rule on an empty share of the cache. */
  public Evictor create(Share share) {
    return switch (this) {
      case LRU -> new OldestFirst(share.blocks(), share.slots(), true);
      case FIFO -> new OldestFirst(share.blocks(), share.slots(), false);
      case CLOCK -> new Clock(share.blocks());
      case LFU -> new Lfu(share.blocks());
      case ARC -> new Arc(share);
      case LIRS -> new Lirs(share);
      case SIEVE -> new Sieve(share.blocks());
      case S3_FIFO -> new S3Fifo(share);
      case GDSF -> new GreedyDual(share);
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
