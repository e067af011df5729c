package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.internal.io.Cells;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The default text output of blkparse, which prints an I/O once at each stage. One stage counts:
 * the earliest of queued (Q), issued (D) and completed (C) that the file has. The lines are those
 * of blktrace's blkparse.c and blkparse_fmt.c.
 */
public final class BlkparseParser implements Consumer<Cells> {
  private static final List<String> STAGES = List.of("Q", "D", "C");
  private static final int TIME = 3;
  private static final int ACTION = 5;
  private static final int FLAGS = 6;
  private static final int SECTOR = 7;
  private static final Pattern DEVICE = Pattern.compile("[0-9]+,[0-9]+");
  private static final Pattern ACTIONS = Pattern.compile("[ABCDFGIMPQRSTUXZm]|UT|Z[A-Z]");
  private static final Pattern CGROUP = Pattern.compile("\\p{XDigit}+,\\p{XDigit}+");
  // An event starts with its major number in three characters.
  private static final Pattern AFTER_NOTICE =
      Pattern.compile("(?s)I.{0,300}?([0-9]{1,3},[0-9]+ [0-9]+ [0-9]+ [0-9]+\\.[0-9]{9} .*)");
  // Old versions mark barriers with B, and new ones zone commands with Z.
  private static final Pattern OPERATION =
      Pattern.compile("(?i)F?(Z(?:RA|[ARFOC])|[RWDN])[FABSMEUZP]*|[FB]S?");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?s)CPU[0-9]+ \\(.*|(Total|Events|Throughput) \\(.*|Skips: .*|Input file .*"
              + "|(PC )?(Read|Write|Discard)s? [\\w.]+:.*|IO unplugs:.*|\\w+ wait:.*"
              + "|Trace started at .*|discarded traces containing .*"
              // With -s, a process's name, which may be anything, and its pid.
              + "|(.{1,32} )?\\([0-9]+(, \\.\\.\\.)?\\)");

  private final Requests requests;
  private final Requeues requeues = new Requeues();
  private final boolean chosen;
  // Null until an event shows it, if none of the first does.
  private @Nullable String stage;
  private final Set<String> actions = new HashSet<>();
  private String device = "";
  private boolean splitNotice;

  BlkparseParser(List<Cells> first, Requests requests) {
    this.requests = requests;
    requests.expectRanges(Requests.SECTOR, Requests.SECTOR);
    requests.expectOperations();
    requests.times().expect(TIME, Timestamps.SECOND);
    Optional<String> given = requests.options().stage();
    chosen = given.isPresent();
    stage = given.or(() -> earliestStage(first)).orElse(null);
    requests.log().setting("stage", Objects.requireNonNullElse(stage, STAGES.get(0)));
  }

  @Override
  public void accept(Cells line) {
    Cells row = isUsualEvent(line) ? line : eventAfterNotice(line);
    if (row == null) {
      boolean restOfNotice = splitNotice && "added".endsWith(line.text(line.size() - 1));
      if (!isSummary(line) && !restOfNotice) {
        throw line.error(
            line
                + " is neither an event nor a summary line of blkparse's default output; repair or remove it");
      }
      requests.log().skip("summary lines", 1);
      return;
    }
    String action = row.text(ACTION);
    int rank = hasRange(row) ? STAGES.indexOf(action) : -1;
    if (stage == null && rank >= 0) {
      stage = action;
      requests.log().setting("stage", action);
    }
    if (action.equals(stage)) {
      read(row, action);
    } else if (!chosen && rank >= 0 && rank < STAGES.indexOf(stage)) {
      throw row.error(
          spell(
              "%s events start here, after many %s events; choose the stage to count with {stage=%1$s} or {stage=%2$s}",
              action, stage));
    } else {
      if (rank >= 0 || action.equals("R")) {
        follow(row, action);
      }
      requests.ignore("events of other stages");
    }
  }

  /** Spares the patterns an event whose device and action have been met before. */
  private boolean isUsualEvent(Cells row) {
    boolean shaped = row.size() > FLAGS && row.startsWithDigit(TIME);
    if (shaped && row.has(0, device) && actions.contains(row.text(ACTION))) {
      return true;
    } else if (!isEvent(row)) {
      return false;
    }
    device = row.text(0);
    if (!row.has(FLAGS, "m")) {
      actions.add(row.text(ACTION));
    }
    return true;
  }

  /**
   * blkparse buffers its "Input file" notices apart from its events. With enough processors, a full
   * buffer ends within a notice, and the first event follows on the same line.
   */
  private @Nullable Cells eventAfterNotice(Cells line) {
    Matcher joined = AFTER_NOTICE.matcher(line.joined());
    if (!joined.matches()) {
      return null;
    }
    Cells event = line.copy();
    event.set(line.line(), List.of(joined.group(1).split(" ", -1)));
    if (!isEvent(event)) {
      return null;
    }
    splitNotice = true;
    requests.begin(event);
    return event;
  }

  private void read(Cells row, String action) {
    Requeues.Extent io = extent(row);
    if (io == null) {
      requests.ignore(
          hasRange(row) && operation(row).equals("D") ? "discards" : "events without data");
    } else if (!action.equals("D") || io.start() == io.end()) {
      requests.range(io.device(), io.write(), io.start(), io.end() - io.start());
    } else {
      List<Requeues.Extent> fresh = requeues.dispatch(io);
      if (fresh.isEmpty()) {
        requests.ignore("dispatches after a requeue");
      }
      fresh.forEach(
          part -> requests.range(io.device(), io.write(), part.start(), part.end() - part.start()));
    }
  }

  private void follow(Cells row, String action) {
    Requeues.Extent io = "D".equals(stage) ? extent(row) : null;
    if (io != null && action.equals("R")) {
      requeues.requeue(io);
    } else if (io != null && action.equals("C")) {
      requeues.complete(io);
    } else if (!row.endsWith(row.size() - 1, ']')) {
      throw damaged(row);
    }
  }

  private static Optional<String> earliestStage(List<Cells> rows) {
    return STAGES.stream()
        .filter(stage -> rows.stream().anyMatch(row -> hasRange(row) && row.has(ACTION, stage)))
        .findFirst();
  }

  /** Returns the sectors that an event reads or writes, if any. */
  private static Requeues.@Nullable Extent extent(Cells row) {
    String operation = operation(row);
    boolean write = operation.equals("W") || operation.equals("ZA");
    if (!hasRange(row) || !(write || operation.equals("R"))) {
      return null;
    }
    long start = row.number(SECTOR, "sector");
    long end = start + row.number(SECTOR + 2, "sector count");
    if (end < start) {
      throw damaged(row);
    }
    return new Requeues.Extent(row.text(0), write, start, end);
  }

  private static String operation(Cells row) {
    Matcher flags = OPERATION.matcher(row.text(FLAGS));
    boolean bracketed = row.endsWith(row.size() - 1, ']');
    if (!flags.matches() || !bracketed || !(hasRange(row) || isBare(row))) {
      throw damaged(row);
    }
    return Objects.requireNonNullElse(flags.group(1), "N").toUpperCase(Locale.ROOT);
  }

  private static RuntimeException damaged(Cells row) {
    return row.error(
        "the event is damaged or cut short; it should end like \"RA 2048 + 8 [process]\"");
  }

  /** Tells whether a row is an event. A control group's message has an id before its action. */
  public static boolean isEvent(Cells row) {
    return row.size() > FLAGS
        && DEVICE.matcher(row.text(0)).matches()
        && row.startsWithDigit(TIME)
        && (ACTIONS.matcher(row.text(ACTION)).matches()
            || (row.has(FLAGS, "m") && CGROUP.matcher(row.text(ACTION)).matches()));
  }

  public static boolean isSummary(Cells row) {
    return SUMMARY.matcher(row.joined()).matches();
  }

  /** A process's name may also have a plus among its words. */
  private static boolean hasRange(Cells row) {
    return row.is(SECTOR + 1, "+") && (row.startsWithDigit(SECTOR) || !isBare(row));
  }

  /**
   * Tells whether an event is a flush or a SCSI command, where at most one number precedes a
   * bracket.
   */
  private static boolean isBare(Cells row) {
    String next = row.text(row.startsWithDigit(SECTOR) ? SECTOR + 1 : SECTOR);
    return next.startsWith("[") || next.startsWith("(");
  }
}
