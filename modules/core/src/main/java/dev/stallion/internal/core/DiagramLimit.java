package dev.stallion.internal.core;

/** The most work that a diagram certificate may ask of its checker. */
public final class DiagramLimit {
  /**
   * The most states to visit: those of the layer at each request, split and merge, added up. The
   * search writes no certificate with more.
   */
  public static final long STATES = 20_000_000_000L;

  private DiagramLimit() {}
}
