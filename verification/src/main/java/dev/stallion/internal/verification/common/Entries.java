package dev.stallion.internal.verification.common;

import dev.stallion.core.Certificate;
import dev.stallion.core.LongColumn;
import dev.stallion.core.VerificationException;

/** Reads a certificate's entries, rejecting any that are missing or out of range. */
public record Entries(Certificate certificate, CheckProgress progress) {
  public Entries(Certificate certificate) {
    this(certificate, CheckProgress.NONE);
  }

  public long number(String name) {
    Long value = certificate.numbers().get(name);
    if (value == null) {
      throw invalid("has no " + name);
    }
    return value;
  }

  public long number(String name, long min, long max) {
    long value = number(name);
    if (value < min || value > max) {
      throw invalid("has %s = %s, outside %s to %s".formatted(name, value, min, max));
    }
    return value;
  }

  public void requireAscending(String name, long[] column) {
    for (int i = 1; i < column.length; i++) {
      if (column[i] <= column[i - 1]) {
        throw invalid("has %s[%s] = %s, not above the one before".formatted(name, i, column[i]));
      }
    }
  }

  /** Returns a column whose values all lie from min to max. */
  public LongColumn values(String name, long min, long max) {
    LongColumn column = certificate.values(name);
    for (int i = 0; i < column.size(); i++) {
      long value = column.get(i);
      if (value < min || value > max) {
        throw invalid("has %s[%s] = %s, outside %s to %s".formatted(name, i, value, min, max));
      }
    }
    return column;
  }

  /** Returns such a column, which must have as many rows as the others of its table. */
  public LongColumn values(String name, long min, long max, int rows) {
    LongColumn column = values(name, min, max);
    if (column.size() != rows) {
      throw invalid("has %s entries in %s, not %s".formatted(column.size(), name, rows));
    }
    return column;
  }

  /** Returns those values as an array. */
  public long[] column(String name, long min, long max) {
    return values(name, min, max).toArray();
  }

  /** Returns those values as an array. */
  public long[] column(String name, long min, long max, int rows) {
    return values(name, min, max, rows).toArray();
  }

  /** Checks that no row's range runs backwards. */
  public void requireOrdered(String table, long[] first, long[] last) {
    requireOrdered(table, LongColumn.of(first), LongColumn.of(last));
  }

  /** Checks that no row's range runs backwards. */
  public void requireOrdered(String table, LongColumn first, LongColumn last) {
    for (int i = 0; i < first.size(); i++) {
      if (first.get(i) > last.get(i)) {
        throw invalid(
            "has %s %s running back from %s to %s".formatted(table, i, first.get(i), last.get(i)));
      }
    }
  }

  public VerificationException invalid(String problem) {
    return new VerificationException("the " + certificate.kind() + " certificate " + problem);
  }
}
