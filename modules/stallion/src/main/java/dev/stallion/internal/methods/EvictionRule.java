package dev.stallion.internal.methods;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.methods.PairedMethods.Source;
import dev.stallion.internal.stall.online.Evictor;
import dev.stallion.internal.stall.online.Partition;
import dev.stallion.internal.stall.online.ReplacementRule;
import dev.stallion.internal.stall.online.Share;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The R of a method R+P: a replacement rule, and how the cache is divided among copies of it.
 *
 * @param offline whether the division depends on requests to come
 * @param seeded whether the rule reads the seed
 */
public record EvictionRule(
    Source<Function<Share, Evictor>> evictor,
    Partition.Maker partition,
    boolean offline,
    boolean seeded) {
  static final String SPLIT = "split-";
  static final String PINNED = "pinned-";

  /**
   * Returns the built-in rule with a name such as "arc", "split-lru" or "pinned-lru:50".
   *
   * @throws InputException if there is none
   */
  public static EvictionRule named(String name) {
    if (name.startsWith(SPLIT)) {
      return builtIn(name.substring(SPLIT.length()), Partition::equal, false);
    } else if (!name.startsWith(PINNED)) {
      return builtIn(name, Partition::whole, false);
    }
    String[] parts = name.substring(PINNED.length()).split(":", 2);
    String percent = parts.length == 1 ? "100" : parts[1];
    if (!percent.matches("100|[0-9]{1,2}")) {
      throw new InputException(
          "the rule %s needs a percentage of the cache from 0 to 100 after its colon, as in pinned-lru:50"
              .formatted(MessageText.quoted(name)));
    }
    return builtIn(parts[0], Partition.pinning(Integer.parseInt(percent)), true);
  }

  Function<Share, Evictor> under(Options options, Control control) {
    return evictor.under(options, control);
  }

  private static EvictionRule builtIn(String name, Partition.Maker partition, boolean offline) {
    ReplacementRule rule = ReplacementRule.named(name).orElseThrow(() -> unknown(name));
    return new EvictionRule((options, control) -> rule::create, partition, offline, false);
  }

  private static InputException unknown(String name) {
    String rules =
        Arrays.stream(ReplacementRule.values())
            .map(String::valueOf)
            .collect(Collectors.joining(", "));
    return new InputException(
        spell(
            "there is no eviction rule %s; before the + use one of %s, or a class given with {policy}",
            MessageText.quoted(name), rules));
  }
}
