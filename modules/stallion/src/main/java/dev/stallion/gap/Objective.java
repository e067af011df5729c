package dev.stallion.gap;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Model;
import dev.stallion.internal.methods.Method;
import dev.stallion.internal.methods.Methods;
import dev.stallion.internal.text.Wording;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a search for bad instances maximises. It is immutable. */
public final class Objective implements Serializable {
  /** The name of the one bound that is no program. */
  public static final String DRAIN = "drain";

  private static final long serialVersionUID = 1;

  /** The figures that can be maximised. */
  public enum Kind {
    /** The optimum over a program's bound. */
    GAP,
    /** The same, among instances where the bound is not 0. */
    FINITE_GAP,
    /** The extra slots that a program's rounded schedule uses. */
    SLOTS,
    /** The fewest extra slots at which the optimum falls to a program's value. */
    SLOTS_TO_MATCH,
    /** A heuristic's elapsed time over the optimum's. */
    ELAPSED_RATIO,
    /** A heuristic's stall over the optimum. */
    STALL_RATIO,
    /** An unbounded gap of the interval LP on two disks, by a guide that needs no solver. */
    ZERO_STALL;

    /** Returns the name on the command line. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private boolean isOfHeuristic() {
      return this == ELAPSED_RATIO || this == STALL_RATIO;
    }
  }

  private final Kind kind;
  private final String subject;

  /** Another machine finds it again by its name. */
  private final transient @Nullable Relaxation given;

  private Objective(Kind kind, String subject, @Nullable Relaxation given) {
    this.kind = kind;
    this.subject = subject;
    this.given = given;
  }

  /** Returns the objective {@link Kind#GAP} of a relaxation. */
  public static Objective gap(Relaxation relaxation) {
    return of(Kind.GAP, relaxation);
  }

  /**
   * Returns a figure of a relaxation.
   *
   * @throws InputException if the figure is not one of a program
   */
  public static Objective of(Kind kind, Relaxation relaxation) {
    if (kind.isOfHeuristic() || kind == Kind.ZERO_STALL) {
      throw new InputException(kind + " takes no relaxation; use Objective.parse");
    }
    return new Objective(kind, relaxation.name(), relaxation);
  }

  /**
   * Parses text such as {@code gap:clock}, {@code elapsed-ratio:delay:2} or {@code zero-stall}.
   *
   * @throws InputException if the figure, the program or the heuristic is unknown
   */
  public static Objective parse(String text) {
    String[] parts = text.split(":", 2);
    for (Kind kind : Kind.values()) {
      if (kind.toString().equals(parts[0]) && (kind == Kind.ZERO_STALL) == (parts.length == 1)) {
        return new Objective(kind, parts.length == 1 ? "" : parts[1], null).checked();
      }
    }
    throw new InputException(
        (spell(
                    "{objective} is \"%s\"; give gap:, finite-gap:, slots: or slots-to-match: and a program,")
                + " elapsed-ratio: or stall-ratio: and a heuristic, or zero-stall")
            .formatted(text));
  }

  /** Returns the figure. */
  public Kind kind() {
    return kind;
  }

  /** Returns the name of the bound or the heuristic. It is empty for {@link Kind#ZERO_STALL}. */
  public String subject() {
    return subject;
  }

  /** Returns the program, unless the subject is a heuristic or the drain bound. */
  public Optional<Relaxation> relaxation() {
    if (given != null || kind.isOfHeuristic() || subject.equals(DRAIN)) {
      return Optional.ofNullable(given);
    }
    if (kind == Kind.ZERO_STALL) {
      return Optional.of(Relaxations.interval());
    }
    List<Relaxation> bounds =
        Relaxations.all().stream()
            .filter(each -> !each.name().equals(Relaxations.clockMip().name()))
            .toList();
    Optional<Relaxation> found =
        bounds.stream().filter(each -> each.name().equals(subject)).findAny();
    if (found.isEmpty()) {
      throw new InputException(
          "there is no bound \"%s\"; use one of %s, %s, or add its jar %s"
              .formatted(
                  subject,
                  DRAIN,
                  bounds.stream().map(Relaxation::name).collect(Collectors.joining(", ")),
                  Wording.either("with {plugin}", "to the class path")));
    }
    return found;
  }

  /** Returns the text that {@link #parse} takes. */
  @Override
  public String toString() {
    return kind == Kind.ZERO_STALL ? kind.toString() : kind + ":" + subject;
  }

  private Objective checked() {
    Predicate<Method> heuristic = method -> method.kind().isHeuristic();
    if (kind.isOfHeuristic() && Methods.find(Model.STALL, subject).filter(heuristic).isEmpty()) {
      List<String> names =
          Methods.of(Model.STALL).stream().filter(heuristic).map(Method::usage).toList();
      throw new InputException(
          "there is no heuristic \"%s\"; use one of %s"
              .formatted(subject, String.join(", ", names)));
    }
    if (relaxation().isEmpty() && kind == Kind.SLOTS) {
      throw new InputException("drain has no rounding; name an LP, or use slots-to-match:drain");
    }
    return this;
  }
}
