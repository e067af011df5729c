package dev.stallion.internal.cli.text;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Result;
import dev.stallion.core.Use;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.verification.stall.Playback;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** Draws a small schedule of the stall model as text, with one column for each tick. */
public final class TimelineText {
  private static final int LONGEST_TIME = 120;
  private static final int MOST_DISKS = 8;
  private static final int MOST_BLOCKS = 8;
  private static final int MOST_ROWS = 40;
  private static final int LONGEST_NAME = 12;
  private static final int WIDTH = 100;
  private static final int LABEL_WIDTH = 8;

  private final Instance instance;
  private final int units;
  private final List<Map.Entry<String, String[]>> lanes = new ArrayList<>();

  private TimelineText(Result result) {
    instance = result.instance();
    units = (int) (result.warmUpEnd() + result.elapsed());
    Arrays.setAll(lane(instance.tick().isPresent() ? "tick" : "time"), String::valueOf);
    draw(new Playback(instance, result.schedule()));
  }

  /** Returns the drawing, if the result is small enough to read. */
  public static Optional<String> of(Result result) {
    Instance instance = result.instance();
    if (instance.model() != Model.STALL
        || instance.length() == 0
        || result.warmUpEnd() + result.elapsed() > LONGEST_TIME
        || instance.disks() > MOST_DISKS
        || instance.steps().widest() > MOST_BLOCKS) {
      return Optional.empty();
    }
    TimelineText timeline = new TimelineText(result);
    int widest =
        timeline.lanes.stream()
            .flatMap(lane -> Arrays.stream(lane.getValue()))
            .mapToInt(String::length)
            .max()
            .orElse(0);
    return widest > LONGEST_NAME || timeline.lanes.size() > MOST_ROWS
        ? Optional.empty()
        : Optional.of(timeline.text(widest + 1));
  }

  private String[] lane(String label) {
    String[] cells = new String[units];
    Arrays.fill(cells, "");
    lanes.add(Map.entry(label, cells));
    return cells;
  }

  private void draw(Playback playback) {
    List<String[]> served = new ArrayList<>();
    for (int row = 0; row < instance.steps().widest(); row++) {
      served.add(lane(row == 0 ? "serve" : ""));
    }
    // With a queue, writes or several victims, an eviction belongs to no one fetch.
    boolean events = ResultSchema.needsEvents(instance, playback.schedule());
    List<List<String[]>> fetched = new ArrayList<>();
    List<String[]> evicted = new ArrayList<>();
    List<List<String[]>> written = new ArrayList<>();
    for (int disk = 0; disk < instance.disks(); disk++) {
      fetched.add(new ArrayList<>(List.<String[]>of(lane("disk " + disk))));
      evicted.add(events ? new String[units] : lane(" evict"));
      written.add(
          new ArrayList<>(
              instance.hasDirtyBlocks() ? List.<String[]>of(lane(" write")) : List.of()));
    }
    boolean creates = instance.trace().count(Use.CREATE) > 0;
    String[] created = creates ? lane("create") : new String[0];
    String[] displaced = events ? lane("evict") : creates ? lane(" evict") : new String[0];
    IntFunction<String> name =
        block -> block == Blocks.NONE ? "" : MessageText.printable(playback.blocks().name(block));
    playback.play(
        new Playback.Listener() {
          @Override
          public void ran(int step, long waitingFrom, long start, long end) {
            Arrays.fill(served.get(0), (int) waitingFrom, (int) start, ".");
            int first = instance.steps().start(step);
            int width = instance.steps().end(step) - first;
            for (int row = 0; row < Math.max(1, width); row++) {
              Arrays.fill(served.get(row), (int) start, (int) end, "-");
              served.get(row)[(int) start] =
                  width == 0 ? "*" : name.apply(instance.request(first + row));
            }
          }

          @Override
          public void created(int block, int victim, long time) {
            int at = (int) time;
            created[at] = listed(created[at], name.apply(block));
            displaced[at] = listed(displaced[at], events ? "" : name.apply(victim));
          }

          @Override
          public void evicted(int block, long time) {
            if (events && time < units) {
              displaced[(int) time] = listed(displaced[(int) time], name.apply(block));
            }
          }

          @Override
          public void written(int block, int disk, long start, long end) {
            occupy(written.get(disk), name.apply(block), start, end);
          }

          @Override
          public void fetched(int block, int victim, int disk, long start, long end, int steps) {
            occupy(fetched.get(disk), name.apply(block), start, end);
            if (start < units) {
              evicted.get(disk)[(int) start] = name.apply(victim);
            }
          }
        });
  }

  /** Draws a fetch or a write in the first of its link's rows that is free, or in a new one. */
  private void occupy(List<String[]> rows, String name, long start, long end) {
    if (start >= units) {
      return;
    }
    int row = 0;
    while (row < rows.size() && !rows.get(row)[(int) start].isEmpty()) {
      row++;
    }
    if (row == rows.size()) {
      int above = lanes.stream().map(Map.Entry::getValue).toList().indexOf(rows.get(row - 1));
      rows.add(lane(""));
      lanes.add(above + 1, lanes.remove(lanes.size() - 1));
    }
    Arrays.fill(rows.get(row), (int) start, (int) Math.min(units, end), "=");
    rows.get(row)[(int) start] = name;
  }

  private static String listed(String names, String more) {
    return names.isEmpty() || more.isEmpty() ? names + more : names + "," + more;
  }

  private String text(int cellWidth) {
    StringBuilder text = new StringBuilder();
    int perBand = (WIDTH - LABEL_WIDTH) / cellWidth;
    for (int from = 0; from < units; from += perBand) {
      for (Map.Entry<String, String[]> lane : lanes) {
        StringBuilder line = new StringBuilder(padded(lane.getKey(), LABEL_WIDTH));
        for (int time = from; time < Math.min(units, from + perBand); time++) {
          line.append(padded(lane.getValue()[time], cellWidth));
        }
        text.append(line.toString().stripTrailing()).append('\n');
      }
      text.append('\n');
    }
    text.append("(. the processor stalls; = a fetch")
        .append(instance.hasDirtyBlocks() ? " or write continues" : " continues");
    text.append(
        Feature.STEPS.isIn(instance) || Feature.COMPUTE_TIMES.isIn(instance)
            ? "; - a step continues; * it needs no block"
            : "");
    return text.append(")\n").toString();
  }

  private static String padded(String cell, int width) {
    return cell + " ".repeat(width - cell.length());
  }
}
