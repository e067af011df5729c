package dev.stallion.internal.core;

import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.core.LongColumn;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToLongFunction;

/** Collects a certificate's tables row by row, and stamps it with its instance. */
public final class CertificateBuilder {
  private final String kind;
  private final Instance instance;
  private final Map<String, Long> numbers = new LinkedHashMap<>();
  private final Map<String, LongColumn.Builder> columns = new LinkedHashMap<>();

  /** Columns of equal length. */
  public static final class Table {
    private final LongColumn.Builder[] columns;

    private Table(LongColumn.Builder[] columns) {
      this.columns = columns;
    }

    /** Appends one value to each column. */
    public void add(long... row) {
      for (int i = 0; i < columns.length; i++) {
        columns[i].add(row[i]);
      }
    }
  }

  public CertificateBuilder(String kind, Instance instance) {
    this.kind = kind;
    this.instance = instance;
    numbers.put("cacheSize", cacheSize(instance));
    numbers.put("fetchTime", fetchTime(instance));
    numbers.put("disks", (long) instance.disks());
  }

  /** Returns the cache size that a certificate states: in slots, wherever those describe it. */
  private static long cacheSize(Instance instance) {
    return instance.needsDeviceModel() ? instance.capacity() : instance.cacheSize();
  }

  /** Returns the fetch time that a certificate states: in the device model, the longest latency. */
  private static long fetchTime(Instance instance) {
    return instance.needsDeviceModel()
        ? instance.readTimes().longestLatency()
        : instance.longestFetchTime();
  }

  public void number(String name, long value) {
    numbers.put(name, value);
  }

  /** Starts a table with these columns. */
  public Table table(String... names) {
    LongColumn.Builder[] table = new LongColumn.Builder[names.length];
    for (int i = 0; i < names.length; i++) {
      table[i] = LongColumn.builder();
      columns.put(names[i], table[i]);
    }
    return new Table(table);
  }

  /** Writes the table of strides, in runs, from the flow on the stride that leaves each gap. */
  public void strides(IntToLongFunction flowFrom) {
    strides(instance.length() - instance.fetchTime(), flowFrom);
  }

  /** Does the same for strides that leave the first so many gaps. */
  public void strides(int count, IntToLongFunction flowFrom) {
    Table runs = table("strideFirst", "strideLast", "strideFlow");
    int first = 0;
    long flow = 0;
    for (int t = 0; t <= count; t++) {
      long next = t < count ? flowFrom.applyAsLong(t) : 0;
      if (next != flow) {
        if (flow > 0) {
          runs.add(first, t - 1, flow);
        }
        first = t;
        flow = next;
      }
    }
  }

  public Certificate build() {
    Map<String, LongColumn> built = new LinkedHashMap<>();
    columns.forEach((name, column) -> built.put(name, column.build()));
    return Certificate.of(kind, InstanceDigest.of(instance), numbers, built);
  }
}
