package dev.stallion.gap;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.Objects.requireNonNull;

import dev.stallion.compare.Entrant;
import dev.stallion.core.Fraction;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.internal.core.Services;
import dev.stallion.internal.methods.Method;
import dev.stallion.internal.methods.Methods;
import dev.stallion.internal.text.Wording;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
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
    ZERO_STALL,
    /** The optimum less a program's bound. */
    ADDITIVE_GAP,
    /** The optimum over a program's value, which for the interval LP is not divided by D. */
    VALUE_GAP,
    /** The same, among instances where the value is not 0. */
    FINITE_VALUE_GAP,
    /** A function of your own. */
    OWN;

    /** Returns the name on the command line. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private boolean isOfHeuristic() {
      return this == ELAPSED_RATIO || this == STALL_RATIO;
    }

    private boolean isOfBound() {
      return !isOfHeuristic() && this != ZERO_STALL && this != OWN;
    }
  }

  private record FunctionScorer(String name, Function<Instance, @Nullable Fraction> function)
      implements InstanceScorer {
    @Override
    public Optional<Fraction> score(Instance instance) {
      return Optional.ofNullable(function.apply(instance));
    }
  }

  private final Kind kind;
  private final String subject;
  private final @Nullable Entrant entrant;

  /** A relaxation or a scorer. Another machine finds it again by its name. */
  private final transient @Nullable Object given;

  private Objective(Kind kind, String subject, @Nullable Entrant entrant, @Nullable Object given) {
    this.kind = kind;
    this.subject = subject;
    this.entrant = entrant;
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
    if (!kind.isOfBound()) {
      throw new InputException(kind + " takes no relaxation; use Objective.parse");
    }
    return new Objective(kind, relaxation.name(), null, relaxation);
  }

  /**
   * Returns the ratio of a policy or a heuristic to the optimum.
   *
   * @throws InputException unless the figure is the elapsed ratio or the stall ratio
   */
  public static Objective of(Kind kind, Entrant entrant) {
    if (!kind.isOfHeuristic()) {
      throw new InputException(kind + " takes no policy; use elapsed-ratio or stall-ratio");
    }
    return new Objective(kind, entrant.name(), entrant, null).checked();
  }

  /** Returns an objective of your own. */
  public static Objective of(InstanceScorer scorer) {
    return new Objective(Kind.OWN, scorer.name(), null, scorer);
  }

  /**
   * Returns a function of your own, which must not depend on the blocks' names. It returns null for
   * an instance that does not count, and several threads may call it at once.
   */
  public static Objective of(String name, Function<Instance, @Nullable Fraction> function) {
    return of(
        new FunctionScorer(requireNonNull(name, "name"), requireNonNull(function, "function")));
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
        String subject = parts.length == 1 ? "" : parts[1];
        return kind.isOfHeuristic()
            ? of(kind, Entrant.method(subject))
            : new Objective(kind, subject, null, null).checked();
      }
    }
    throw new InputException(
        (spell("{objective} is \"%s\"; give gap:, finite-gap:, value-gap:, finite-value-gap:,")
                + " additive-gap:, slots: or slots-to-match: and a program, elapsed-ratio: or"
                + " stall-ratio: and a heuristic, own: and a name, or zero-stall")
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

  /** Returns the heuristic or policy, if that is the subject. */
  public Optional<Entrant> entrant() {
    return Optional.ofNullable(entrant);
  }

  /** Returns your own function, if that is the subject. */
  public Optional<InstanceScorer> scorer() {
    if (given instanceof InstanceScorer own && kind == Kind.OWN) {
      return Optional.of(own);
    } else if (kind != Kind.OWN) {
      return Optional.empty();
    }
    for (InstanceScorer each : Services.load(InstanceScorer.class, InstanceScorer::name)) {
      if (each.name().equals(subject)) {
        return Optional.of(each);
      }
    }
    throw new InputException(
        "there is no InstanceScorer \"%s\"; add its jar %s"
            .formatted(subject, Wording.either("with {plugin}", "to the class path")));
  }

  /** Returns the program, if that is the subject. The drain bound is none. */
  public Optional<Relaxation> relaxation() {
    if (kind == Kind.ZERO_STALL) {
      return Optional.of(Relaxations.interval());
    } else if (kind.isOfBound() && given instanceof Relaxation own) {
      return Optional.of(own);
    } else if (!kind.isOfBound() || subject.equals(DRAIN)) {
      return Optional.empty();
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
    if (entrant != null
        && entrant.isBuiltIn()
        && Methods.find(Model.STALL, subject).filter(heuristic).isEmpty()) {
      List<String> names =
          Methods.of(Model.STALL).stream().filter(heuristic).map(Method::usage).toList();
      throw new InputException(
          "there is no heuristic \"%s\"; use one of %s"
              .formatted(subject, String.join(", ", names)));
    }
    if (scorer().isEmpty() && relaxation().isEmpty() && kind == Kind.SLOTS) {
      throw new InputException("drain has no rounding; name an LP, or use slots-to-match:drain");
    }
    return this;
  }
}
