package dev.stallion.internal.reports;

import dev.stallion.core.Bandwidth;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.DeviceText;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.Time;
import java.math.BigDecimal;
import java.util.Optional;

/** What an experiment varies, and a chart can have along its axis. */
enum Parameter {
  CACHE_SIZE("cache", "cache size", "k"),
  BANDWIDTH("bandwidth", "bandwidth", "bandwidth"),
  QUEUE_DEPTH("depth", "queue depth", "Q"),
  FETCH_TIME("fetch-time", "fetch time", "F"),
  DISKS("disks", "disks", "D"),
  COMPUTE("compute", "compute time", "compute"),
  WRITE_BANDWIDTH("write-bandwidth", "write bandwidth", "write bandwidth"),
  WRITE_TIME("write-time", "write time", "write time"),
  LOOKAHEAD("lookahead", "lookahead", "lookahead"),
  EXTRA_SLOTS("extra-slots", "extra slots", "extra slots");

  /**
   * A parameter's value.
   *
   * @param asked the value as it was asked for. A percentage gives each seed its own k.
   */
  record Level(String asked, double value) {}

  private final String flag;
  final String words;
  final String symbol;

  Parameter(String flag, String words, String symbol) {
    this.flag = flag;
    this.words = words;
    this.symbol = symbol;
  }

  /** Tells whether it is an option of the methods, and leaves the instance as it is. */
  boolean isOption() {
    return this == LOOKAHEAD || this == EXTRA_SLOTS;
  }

  /** Returns the instance's value in a line of an experiment's table, if it has one. */
  Optional<Level> level(Fields line, boolean seconds) {
    String text =
        switch (this) {
          case CACHE_SIZE -> line.text(ResultSchema.CACHE_SIZE);
          case BANDWIDTH -> line.text(ResultSchema.BANDWIDTH);
          case QUEUE_DEPTH ->
              line.text(ResultSchema.QUEUE_DEPTH).isEmpty()
                  ? "1"
                  : line.text(ResultSchema.QUEUE_DEPTH);
          case FETCH_TIME ->
              line.text(seconds ? ResultSchema.FETCH_TIME.inSeconds() : ResultSchema.FETCH_TIME);
          case DISKS -> line.text(ResultSchema.DISKS);
          case COMPUTE -> line.text("compute");
          case WRITE_BANDWIDTH -> line.text("writeBandwidthGiven");
          case WRITE_TIME -> line.text("writeTimeGiven");
          case LOOKAHEAD, EXTRA_SLOTS -> "";
        };
    if (text.isEmpty()) {
      return Optional.empty();
    } else if (this == COMPUTE || this == WRITE_TIME) {
      Time time = Time.parseOrZero(text);
      BigDecimal tick = new BigDecimal(seconds ? line.text(ResultSchema.TICK_SECONDS) : "1");
      BigDecimal amount =
          time.real()
              ? BigDecimal.valueOf(time.amount(), 9)
              : tick.multiply(BigDecimal.valueOf(time.amount()));
      return Optional.of(seconds ? ofSeconds(amount) : new Level(text, amount.doubleValue()));
    } else if (this == FETCH_TIME && seconds) {
      return Optional.of(ofSeconds(new BigDecimal(text)));
    } else if (this == BANDWIDTH || this == WRITE_BANDWIDTH) {
      return Optional.of(new Level(text, Bandwidth.parse(text).bytesPerSecond().doubleValue()));
    }
    String asked = this == CACHE_SIZE ? askedCacheSize(line) : text;
    return Optional.of(new Level(asked, Double.parseDouble(text)));
  }

  private static String askedCacheSize(Fields line) {
    if (!line.text("cachePercent").isEmpty()) {
      return line.text("cachePercent") + "%";
    }
    String size = line.text(ResultSchema.CACHE_SIZE);
    String bytes = Configuration.Space.of(line).isInBytes() ? size : line.text("cacheBytes");
    if (bytes.isEmpty()) {
      return size;
    }
    // The text tells settings apart, so it must be exact.
    String text = DeviceText.bytes((long) Double.parseDouble(bytes));
    return text.startsWith("about") || !text.endsWith("B") ? bytes + " B" : text;
  }

  private static Level ofSeconds(BigDecimal seconds) {
    return new Level(RealTimes.exact(seconds), seconds.doubleValue());
  }

  @Override
  public String toString() {
    return flag;
  }
}
