package dev.stallion.internal.reports;

import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.Time;
import java.math.BigDecimal;
import java.util.Optional;

/** What an experiment varies, and a chart can have along its axis. */
enum Parameter {
  CACHE_SIZE("cache size", "k"),
  FETCH_TIME("fetch time", "F"),
  DISKS("disks", "D"),
  COMPUTE("compute time", "compute");

  /**
   * A parameter's value.
   *
   * @param asked the value as it was asked for. A percentage gives each seed its own k.
   */
  record Level(String asked, double value) {}

  final String words;
  final String symbol;

  Parameter(String words, String symbol) {
    this.words = words;
    this.symbol = symbol;
  }

  /** Returns the parameter's value in a line of an experiment's table, if it has one. */
  Optional<Level> level(Fields line, boolean seconds) {
    String text =
        switch (this) {
          case CACHE_SIZE -> line.text(ResultSchema.CACHE_SIZE);
          case FETCH_TIME ->
              line.text(seconds ? ResultSchema.FETCH_TIME.inSeconds() : ResultSchema.FETCH_TIME);
          case DISKS -> line.text(ResultSchema.DISKS);
          case COMPUTE -> line.text("compute");
        };
    if (text.isEmpty()) {
      return Optional.empty();
    } else if (this == COMPUTE) {
      Time time = Time.parse(text);
      double tick = line.number(ResultSchema.TICK_SECONDS.name()).orElse(1);
      return Optional.of(
          time.real()
              ? ofSeconds(BigDecimal.valueOf(time.amount(), 9))
              : new Level(text, (double) time.amount() * tick));
    } else if (this == FETCH_TIME && seconds) {
      return Optional.of(ofSeconds(new BigDecimal(text)));
    }
    String share = this == CACHE_SIZE ? line.text("cachePercent") : "";
    return Optional.of(new Level(share.isEmpty() ? text : share + "%", Double.parseDouble(text)));
  }

  private static Level ofSeconds(BigDecimal seconds) {
    return new Level(RealTimes.exact(seconds), seconds.doubleValue());
  }
}
