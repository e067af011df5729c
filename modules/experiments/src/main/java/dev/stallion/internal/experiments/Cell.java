package dev.stallion.internal.experiments;

import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Sight;
import dev.stallion.internal.core.InstanceDigest;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.formats.CacheSize;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Setting;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.reports.ExperimentReport;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The columns that say what a cell is, and its key: the digest of all that decides its result.
 *
 * @param key empty if the cell has no valid instance
 */
record Cell(Map<String, String> description, String key) {
  /** Starts a cell of an input, or of one entry of a batch. */
  static Cell of(String label, String seed) {
    return new Cell(Map.of(), "").with("input", label).with("seed", seed);
  }

  /** Adds what was asked for, which is all that is known of a cell without an instance. */
  Cell asked(Parameters setting) {
    Cell cell = this;
    for (Setting<Parameters, ?> each : Settings.parameters()) {
      CacheSize k = setting.cacheSize();
      if (each == Settings.CACHE_SIZE && k != null) {
        cell = cell.with(k.unit().column(), k.amount().toPlainString());
      } else if (each == Settings.FETCH_TIMES || each.is(Setting.Trait.AXIS)) {
        boolean common = each == Settings.FETCH_TIMES && setting.fetchTimes().size() == 1;
        // An instance has these two even if it takes them from its reads.
        boolean follows = each == Settings.WRITE_TIME || each == Settings.WRITE_BANDWIDTH;
        String column = (common ? Settings.FETCH_TIME : each).name() + (follows ? "Given" : "");
        cell = cell.with(column, each.textIn(setting).orElse(""));
      }
    }
    return cell;
  }

  /** Adds the instance and its origin. */
  Cell posed(Instance instance, Workload origin, String checksum) {
    Map<String, String> all = new LinkedHashMap<>(description);
    all.put("model", instance.model().toString());
    all.putAll(ResultWriter.setting(instance, origin).columns());
    origin.blockSize().ifPresent(bytes -> all.put("blockBytes", bytes.toString()));
    all.put("checksum", checksum);
    return new Cell(
        all,
        Sha256.ofLines(
            checksum,
            InstanceDigest.of(instance),
            instance.model().toString(),
            instance.layout()
                + instance.tick().map(tick -> "\n" + tick).orElse("")
                + device(instance)));
  }

  /**
   * The digest is the same for devices that come to the same slots and fetch time, and for any
   * warm-up.
   */
  private static String device(Instance instance) {
    return ResultSchema.describesDevice(instance) || instance.warmUp() > 0
        ? "\n"
            + new Fields()
                .putAll(ResultSchema.PARAMETERS, instance, instance)
                .putAll(ResultSchema.DEVICE, instance, instance)
                .columns()
        : "";
  }

  /** Adds the method and its options. */
  Cell solvedWith(Recipe method) {
    Map<String, String> columns = method.columns();
    Map<String, String> all = new LinkedHashMap<>(description);
    all.putAll(columns);
    if (method.seed() != null) {
      all.putIfAbsent("seed", method.seed());
    }
    // Stored keys of users' policies have no seed, which stands for the default.
    if (!method.entrant().isBuiltIn()) {
      columns.remove("options.seed", Long.toString(Options.defaults().seed()));
    }
    StringBuilder lines = new StringBuilder(key);
    columns.forEach((name, value) -> lines.append('\n').append(name).append('=').append(value));
    return new Cell(all, key.isEmpty() ? key : Sha256.ofLines(lines.toString()));
  }

  /** Adds what the method sees, which follows from the rest and so is no part of the key. */
  Cell seeing(Optional<Sight> sight) {
    return with("sees", sight.map(Sight::toString).orElse(""));
  }

  /** Returns the same cell, with the key of a stored one that stands for it. */
  Cell storedAs(String other) {
    return new Cell(description, other);
  }

  /** Returns the cell's row. */
  Map<String, String> row(Outcome outcome) {
    Map<String, String> row = new LinkedHashMap<>(outcome.fields());
    row.putAll(description);
    String slowdown = ExperimentReport.slowdown(Fields.of(row));
    if (!slowdown.isEmpty()) {
      row.put(ExperimentReport.SLOWDOWN, slowdown);
    }
    return row;
  }

  private Cell with(String column, String value) {
    Map<String, String> more = new LinkedHashMap<>(description);
    if (!value.isEmpty()) {
      more.put(column, value);
    }
    return new Cell(more, key);
  }
}
