package dev.stallion.internal.stall.online;

import dev.stallion.internal.stall.simulator.Addresses;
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
  S3_FIFO("s3-fifo", "S3-FIFO");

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

  /** Starts the rule on an empty cache of so many slots. */
  public Evictor create(Addresses addresses, int slots) {
    int blocks = addresses.size();
    return switch (this) {
      case LRU -> new OldestFirst(blocks, slots, true);
      case FIFO -> new OldestFirst(blocks, slots, false);
      case CLOCK -> new Clock(blocks);
      case LFU -> new Lfu(blocks);
      case ARC -> new Arc(blocks, slots);
      case LIRS -> new Lirs(blocks, slots);
      case SIEVE -> new Sieve(blocks);
      case S3_FIFO -> new S3Fifo(blocks, slots);
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
