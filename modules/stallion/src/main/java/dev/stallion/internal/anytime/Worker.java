package dev.stallion.internal.anytime;

import dev.stallion.internal.core.Control;

/** A resumable effort to improve the schedule or the bound. Only one thread uses it at a time. */
interface Worker {
  /** Tells whether more work could help. */
  boolean isUseful(Incumbent best);

  /**
   * Works for about as long as simulating this many requests takes. Unless it is stopped, what it
   * returns does not depend on the clock.
   */
  Incumbent work(Incumbent best, long budget, Control control);
}
