package dev.stallion.sizing;

import dev.stallion.compare.Entrant;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.verification.Verifier;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds where the stall falls to a target as a resource grows.
 *
 * <p>The least stall never rises with the size, so a bound above the target rules out every smaller
 * size too. The search finds where the first schedule meets the target, and where the first bound
 * exceeds it, by interpolation with a bisection whenever that fails to halve the range. Only sizes
 * between those two get whole runs, a few at most, and each ends once it has decided its size.
 */
final class SizeSearch {
  private static final int MOST_WHOLE_RUNS = 5;
  private static final int GROWTH = 4;

  /** By how much a run exceeds the target: in ticks, or in nanoseconds if times are real. */
  private record Excess(double ofBound, double ofStall) {}

  private final Scale scale;
  private final Target target;
  private final Entrant entrant;
  private final Options options;
  private final Control control;
  private final boolean proves;
  private final NavigableMap<Long, Excess> tried = new TreeMap<>();
  private @Nullable Trial tooSmall;
  private @Nullable Trial enough;

  /** Prepares a search for an optimiser, which proves bounds, or else for a policy. */
  SizeSearch(Scale scale, Target target, Entrant entrant, boolean proves, Options options) {
    this.scale = scale;
    this.target = target;
    this.entrant = entrant;
    this.proves = proves;
    this.options = options.withGap(0);
    control = Control.start(options);
  }

  Sizing run() {
    probe(scale.first(), true, control);
    locate(Excess::ofStall);
    if (proves) {
      locate(Excess::ofBound);
      decideTheRest();
    }
    boolean exact = next(lower(), upper(), middle(lower(), upper())) == 0;
    Termination termination =
        exact
            ? Termination.FINISHED
            : isCloseEnough()
                ? Termination.GAP
                : control.stopped() ? control.reason() : Termination.FINISHED;
    return new Sizing(
        Optional.ofNullable(tooSmall).map(this::settled),
        Optional.ofNullable(enough).map(this::settled),
        scale.least(),
        scale.most(),
        termination);
  }

  /** Closes in on the size at which one figure of the first bracket crosses the target. */
  private void locate(ToDoubleFunction<Excess> figure) {
    double width = Double.POSITIVE_INFINITY;
    while (!control.stopped() && !isCloseEnough()) {
      long high =
          tried.tailMap(lower(), false).entrySet().stream()
              .filter(run -> figure.applyAsDouble(run.getValue()) <= 0)
              .mapToLong(Map.Entry::getKey)
              .findFirst()
              .orElse(scale.most() + 1);
      long low = Optional.ofNullable(tried.lowerKey(high)).orElse(scale.least() - 1);
      Excess below = tried.get(low);
      Excess above = tried.get(high);
      double guess = middle(low, high);
      if (below != null && above != null && high - low <= width / 2) {
        double over = figure.applyAsDouble(below);
        guess = low + (high - low) * over / (over - figure.applyAsDouble(above));
      }
      width = (double) (high - low);
      long size = next(low, high, guess);
      if (size == 0) {
        return;
      }
      probe(size, true, control);
    }
  }

  /** Gives whole runs to the sizes that no first bracket decided, on the wider side of the last. */
  private void decideTheRest() {
    NavigableSet<Long> open = new TreeSet<>();
    for (int left = MOST_WHOLE_RUNS; left > 0 && !control.stopped() && !isCloseEnough(); left--) {
      open.removeIf(size -> size <= lower() || size >= upper());
      long low = lower();
      long high = upper();
      if (!open.isEmpty() && open.first() - low > high - open.last()) {
        high = open.first();
      } else if (!open.isEmpty()) {
        low = open.last();
      }
      long size = next(low, high, middle(low, high));
      if (size == 0) {
        return;
      }
      long share = (left + 1L) / 2;
      probe(
          size,
          false,
          control.remaining().map(time -> control.within(time.dividedBy(share))).orElse(control));
      open.add(size);
    }
  }

  private double middle(long low, long high) {
    if (high > scale.most()) {
      return (double) GROWTH * low;
    }
    return low < scale.least() ? (double) high / GROWTH : Math.sqrt((double) low * high);
  }

  /** Returns a legal size near a guess and strictly between two others, or 0. */
  private long next(long low, long high, double guess) {
    if (high - low <= 1) {
      return 0;
    }
    long size = scale.between(low, high, guess);
    if (high > scale.most() && (size == 0 || guess >= scale.most())) {
      return scale.most();
    }
    return low < scale.least() && (size == 0 || guess <= scale.least()) ? scale.least() : size;
  }

  private void probe(long size, boolean briefly, Control limit) {
    Instance instance = scale.instanceAt().apply(size);
    long most = target.ticksOn(instance);
    AtomicBoolean decided = new AtomicBoolean();
    control.report(new Progress("trying " + size, OptionalLong.empty(), 0));
    Options watched =
        !proves
            ? control.limiting(options)
            : limit
                .orWhen(decided::get)
                .limiting(options)
                .withProgress(
                    progress -> {
                      boolean met =
                          progress.objective().stream().anyMatch(stall -> briefly || stall <= most);
                      decided.compareAndSet(false, met || progress.lowerBound() > most);
                    });
    Result result = entrant.run(instance, watched);
    double tick = instance.tick().map(time -> (double) time.toNanos()).orElse(1.0);
    tried.put(
        size, new Excess((result.lowerBound() - most) * tick, (result.stall() - most) * tick));
    if (result.stall() <= most && size < upper()) {
      enough = new Trial(size, result);
    } else if ((proves ? result.lowerBound() : result.stall()) > most && size > lower()) {
      tooSmall = new Trial(size, result);
    }
  }

  /** A run that was stopped because it had decided its size was not interrupted by the user. */
  private Trial settled(Trial trial) {
    Result run = trial.result();
    if (!proves || run.termination() != Termination.INTERRUPTED) {
      return trial;
    }
    Bound bound = new Bound(run.lowerBound(), run.boundSource(), run.certificate().orElse(null));
    Answer answer =
        Answer.of(run.schedule(), run.extraSlots(), bound)
            .endedBy(run.stall() > run.lowerBound() ? Termination.GAP : Termination.FINISHED);
    return new Trial(trial.size(), Verifier.verify(run.instance(), run.method(), answer));
  }

  private long lower() {
    return tooSmall == null ? scale.least() - 1 : tooSmall.size();
  }

  private long upper() {
    return enough == null ? scale.most() + 1 : enough.size();
  }

  private boolean isCloseEnough() {
    return enough != null && tooSmall != null && control.isCloseEnough(upper(), lower());
  }
}
