package dev.stallion.lp;

import java.util.Locale;

/** The text formats that other solvers read. Both hold the program exactly, in ASCII. */
public enum ProgramFormat {
  /** Free-format MPS. */
  MPS,
  /** The CPLEX LP format. */
  LP;

  /** Returns the format's file extension. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
