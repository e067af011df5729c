package dev.stallion.internal.cli.gap;

import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.methods.OwnRelaxations;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Row;
import dev.stallion.lp.Solution;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.StallProgram;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A program's optimal point for people to read, with an inequality that cuts it off. */
final class PointView {
  /** A longer instance has too many schedules for a hull, and too wide a timeline. */
  private static final int LONGEST = 24;

  /** A share of a fetch, which starts in one gap and ends in the same or a later one. */
  private record Piece(int disk, Fraction amount, int from, int to) {}

  private final String name;
  private final StallProgram lp;
  private final Instance instance;
  private final Solution solution;
  private Optional<Row> cut = Optional.empty();
  private String noCut = "";

  /** Solves the program, within the options' time limit. */
  PointView(Relaxation relaxation, Instance instance, Options options) {
    name = relaxation.name();
    this.instance = instance;
    Control control = Control.start(options);
    lp = OwnRelaxations.build(relaxation, instance);
    solution = lp.program().solve(options);
    if (solution.isCertified()) {
      separate(control.limiting(options));
    }
  }

  String text() {
    Facts facts =
        new Facts()
            .add(
                "point",
                MessageText.printable(name) + " on " + MessageText.count(lp.slots(), "slot"));
    if (!solution.isCertified()) {
      return facts
          .add("none", "no optimum is proved; the solver's status is " + solution.status())
          .toString();
    }
    facts.add("value", solution.exactObjective().toString());
    facts.add("cut", cut.map(PointView::inequality).orElse("none: " + noCut));
    cut.ifPresent(
        row ->
            facts.add(
                "",
                "every schedule obeys it; the point breaks it by "
                    + solution.exactSlack(row).negated()));
    if (!lp.canRound()) {
      Fields values = values();
      return facts
          + Table.of(
                  values.names().stream()
                      .map(
                          each ->
                              new Fields().put("variable", each).put("value", values.text(each)))
                      .toList())
              .text();
    }
    return facts
        + Table.of(IntStream.range(0, instance.length()).mapToObj(this::atRequest).toList()).text()
        + (instance.length() <= LONGEST ? timeline() : "");
  }

  Fields fields() {
    Fields fields = new Fields().put("program", name).put("slots", lp.slots());
    if (!solution.isCertified()) {
      return fields.put("valueExact", null);
    }
    return fields
        .put("valueExact", solution.exactObjective())
        .put("values", values())
        .put(
            "fetches",
            pieces().stream()
                .map(
                    piece ->
                        new Fields()
                            .put("disk", piece.disk())
                            .put("amount", piece.amount())
                            .put("from", piece.from())
                            .put("to", piece.to()))
                .toList())
        .put("cut", cut.map(this::fields).orElse(null))
        .put("noCut", Optional.of(noCut).filter(reason -> !reason.isEmpty()));
  }

  private Fields fields(Row row) {
    Fields coefficients = new Fields();
    row.leftSide().terms().forEach((variable, times) -> coefficients.put(variable.name(), times));
    return new Fields()
        .put("text", inequality(row))
        .put("coefficients", coefficients)
        .put("atLeast", row.rightSide())
        .put("violation", solution.exactSlack(row).negated());
  }

  private void separate(Options options) {
    if (solution.point().exactValues().stream()
        .allMatch(value -> value.denominator().bitLength() == 1)) {
      noCut = "the point is integer";
    } else if (instance.length() > LONGEST || !lp.canRound()) {
      noCut =
          lp.canRound()
              ? "it is sought for up to " + LONGEST + " requests"
              : "the program does not say which variables are its fetches";
    } else {
      try {
        cut = lp.separate(solution.point(), options);
        noCut = cut.isPresent() ? "" : "the point is a mixture of schedules, or very near one";
      } catch (LimitException e) {
        noCut = "the schedules are too many to search in time";
      }
    }
  }

  /** Writes a row with every coefficient positive, on the side where it then belongs. */
  private static String inequality(Row row) {
    List<String> left = new ArrayList<>();
    List<String> right = new ArrayList<>();
    row.leftSide()
        .terms()
        .forEach(
            (variable, times) ->
                (times > 0 ? left : right)
                    .add((Math.abs(times) == 1 ? "" : Math.abs(times) + " ") + variable.name()));
    if (row.rightSide() != 0) {
      (row.rightSide() > 0 ? right : left).add(String.valueOf(Math.abs(row.rightSide())));
    }
    return (left.isEmpty() ? "0" : String.join(" + ", left))
        + " >= "
        + (right.isEmpty() ? "0" : String.join(" + ", right));
  }

  /** Returns the variables that are not 0. */
  private Fields values() {
    Fields values = new Fields();
    lp.program().variables().stream()
        .filter(variable -> solution.exactValue(variable).signum() != 0)
        .forEach(variable -> values.put(variable.name(), solution.exactValue(variable)));
    return values;
  }

  private Fields atRequest(int t) {
    Fields row =
        new Fields()
            .put("t", t)
            .put("block", block(t))
            .put("disk", instance.diskOf(instance.request(t)));
    for (String family : List.of("stall", "z")) {
      lp.program()
          .variable(family + "_" + t)
          .ifPresent(variable -> row.put(family, shown(variable)));
    }
    for (int disk : disks()) {
      row.put(isSynchronized() ? "done" : "done_d" + disk, shown(lp.done(disk, t)));
      row.put(isSynchronized() ? "busy" : "busy_d" + disk, shown(lp.busy(disk, t)));
    }
    return row;
  }

  /** Draws each share of a fetch under the requests that hide it. */
  private String timeline() {
    int width =
        IntStream.range(0, instance.length()).map(t -> block(t).length()).max().orElse(0) + 2;
    StringBuilder requests = new StringBuilder();
    IntStream.range(0, instance.length())
        .forEach(t -> requests.append((" %-" + width + "s").formatted(" " + block(t))));
    List<Piece> pieces = pieces();
    List<String> labels =
        pieces.stream()
            .map(
                piece ->
                    (isSynchronized() ? "all disks" : "disk " + piece.disk())
                        + "  "
                        + piece.amount())
            .toList();
    String line =
        "%-" + (labels.stream().mapToInt(String::length).reduce(5, Math::max) + 2) + "s%s\n";
    StringBuilder text =
        new StringBuilder("\n" + line.formatted("serve", requests.toString().stripTrailing()));
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      int span = (piece.to() - piece.from()) * (width + 1);
      text.append(
          line.formatted(
              labels.get(i),
              " ".repeat(piece.from() * (width + 1))
                  + (span == 0 ? "|" : "[" + "=".repeat(span - 1) + "]")));
    }
    return text
        + "(a line is so much of a fetch; = requests hide it; | it starts and ends in one gap)\n";
  }

  /** Matches what starts with what ends, first come first served, as the rounding does. */
  private List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>();
    for (int disk : lp.canRound() ? disks() : List.<Integer>of()) {
      List<Fraction> started = new ArrayList<>();
      List<Fraction> ended = new ArrayList<>();
      for (int t = 0; t < instance.length(); t++) {
        ended.add(
            (t == 0 ? Fraction.ZERO : ended.get(t - 1))
                .plus(solution.exactValue(lp.done(disk, t))));
        started.add(ended.get(t).plus(solution.exactValue(lp.busy(disk, t))));
      }
      Fraction matched = Fraction.ZERO;
      for (int from = 0, to = 0; from < started.size() && to < ended.size(); ) {
        Fraction reached = Collections.min(List.of(started.get(from), ended.get(to)));
        if (reached.compareTo(matched) > 0) {
          pieces.add(new Piece(disk, reached.minus(matched), Math.min(from, to), to));
          matched = reached;
        }
        if (reached.equals(started.get(from))) {
          from++;
        } else {
          to++;
        }
      }
    }
    return pieces;
  }

  /** Returns the disks with a request, or one of them if all share their fetches. */
  private List<Integer> disks() {
    return IntStream.range(0, instance.length())
        .mapToObj(t -> instance.diskOf(instance.request(t)))
        .distinct()
        .sorted()
        .limit(isSynchronized() ? 1 : Long.MAX_VALUE)
        .toList();
  }

  private boolean isSynchronized() {
    return lp.slots() > instance.cacheSize();
  }

  private String block(int t) {
    return MessageText.printable(instance.blocks().name(instance.request(t)));
  }

  private String shown(Expression expression) {
    Fraction value = solution.exactValue(expression);
    return value.signum() == 0 ? "." : value.toString();
  }
}
