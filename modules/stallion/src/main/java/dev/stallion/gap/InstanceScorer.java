package dev.stallion.gap;

import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import java.util.Optional;
import java.util.Set;

/**
 * An objective of your own: any function of the instance that does not depend on the blocks' names.
 *
 * <p>To offer one as {@code gap --objective own:NAME} from a jar, give the class a public
 * constructor without parameters and name it in {@code
 * META-INF/services/dev.stallion.gap.InstanceScorer}. Several threads may call it at once.
 */
public interface InstanceScorer {
  /** Returns the name in reports. */
  String name();

  /** Returns the figure to maximise, or nothing if the instance does not count. */
  Optional<Fraction> score(Instance instance);

  /** Returns the changes that never alter the score. Each makes an exhaustive search shorter. */
  default Set<Symmetry> symmetries() {
    return Set.of();
  }
}
