package dev.stallion.internal.gap;

import dev.stallion.internal.core.Control;
import dev.stallion.internal.gap.enumeration.SmallInstance;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One job of an exhaustive search: a range of units with so many requests.
 *
 * @param earlier the best finding from before the range, or any lesser one, which only costs time
 */
record Scan(ExhaustiveSpec spec, int length, long from, long to, @Nullable Scored earlier)
    implements Workers.Job<Scan.Tally> {
  private static final int POLL_MASK = 255;

  /**
   * @param best the first instance with the range's highest score, or the earlier finding if that
   *     is as good
   * @param stopped whether the control cut the scan short, so that it proves nothing
   */
  record Tally(long instances, @Nullable Scored best, boolean stopped) implements Serializable {}

  @Override
  public Tally run(Control control) {
    Visitor visitor = new Visitor(control);
    long visited = spec.space().visit(length, from, to, visitor);
    return new Tally(visited, visitor.best, control.stopped());
  }

  private final class Visitor implements Predicate<SmallInstance> {
    private final Control control;
    private final Evaluator evaluator;
    private final Screen screen;
    private @Nullable Scored best = earlier;
    private Threshold threshold = Threshold.of(earlier);
    private int visits;

    Visitor(Control control) {
      this.control = control;
      evaluator = new Evaluator(spec.scoring(), control);
      screen = Screen.of(spec.scoring()).orElse((at, any) -> Optional.of(Candidate.of(at)));
    }

    @Override
    public boolean test(SmallInstance at) {
      Optional<Candidate> passed;
      try {
        passed = screen.pass(at, threshold);
      } catch (RuntimeException failure) {
        throw evaluator.placed(Candidate.of(at), failure);
      }
      if (passed.isEmpty()) {
        return (++visits & POLL_MASK) != 0 || !control.stopped();
      }
      Optional<Scored> found = evaluator.proved(passed.get()).filter(each -> each.beats(best));
      if (found.isPresent()) {
        best = found.get();
        if (spec.endsAt(best) || Exhaustion.isUnbeatable(spec, best)) {
          return false;
        }
        threshold = Threshold.of(best);
      }
      return !control.stopped();
    }
  }
}
