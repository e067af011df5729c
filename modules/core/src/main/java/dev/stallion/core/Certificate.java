package dev.stallion.core;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Immutable evidence for a lower bound, which can be checked in integers with no solver: named
 * numbers and named columns of numbers. The page docs/research/certificates.md defines each kind.
 */
public final class Certificate {
  private final String kind;
  private final String instanceDigest;
  private final Map<String, Long> numbers;
  private final Map<String, LongColumn> columns = new LinkedHashMap<>();

  /** Creates a certificate from copies of its entries, kept in the maps' order. */
  public Certificate(
      String kind, String instanceDigest, Map<String, Long> numbers, Map<String, long[]> columns) {
    this.kind = requireNonNull(kind, "kind");
    this.instanceDigest = requireNonNull(instanceDigest, "instanceDigest");
    numbers.forEach((name, number) -> requireNonNull(number, name));
    this.numbers = Collections.unmodifiableMap(new LinkedHashMap<>(numbers));
    columns.forEach((name, column) -> this.columns.put(name, LongColumn.of(column)));
  }

  /** Returns a certificate that shares these columns, kept in the maps' order. */
  public static Certificate of(
      String kind,
      String instanceDigest,
      Map<String, Long> numbers,
      Map<String, LongColumn> columns) {
    Certificate certificate = new Certificate(kind, instanceDigest, numbers, Map.of());
    columns.forEach((name, column) -> certificate.columns.put(name, requireNonNull(column, name)));
    return certificate;
  }

  /** Returns the kind, which selects the checker. */
  public String kind() {
    return kind;
  }

  /** Returns the digest of the instance that the certificate was made for. */
  public String instanceDigest() {
    return instanceDigest;
  }

  /** Returns the single numbers by name. */
  public Map<String, Long> numbers() {
    return numbers;
  }

  /** Returns the names of the columns. */
  public Set<String> columnNames() {
    return Collections.unmodifiableSet(columns.keySet());
  }

  /**
   * Returns a copy of a column.
   *
   * @throws VerificationException if the certificate has no such column
   */
  public long[] column(String name) {
    return values(name).toArray();
  }

  /**
   * Returns a column without copying it.
   *
   * @throws VerificationException if the certificate has no such column
   */
  public LongColumn values(String name) {
    LongColumn column = columns.get(name);
    if (column == null) {
      throw new VerificationException("the " + kind + " certificate has no column " + name);
    }
    return column;
  }
}
