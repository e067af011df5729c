package dev.stallion.core;

import java.util.Locale;

/** Why a method stopped, apart from what it proved. */
public enum Termination {
  /** It ran to its end. */
  FINISHED,
  /** The time limit passed. */
  TIME_LIMIT,
  /** The caller asked it to stop. */
  INTERRUPTED,
  /** The schedule came within {@link Options#gap} of the lower bound, without meeting it. */
  GAP;

  /** Returns the name used in files and on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
