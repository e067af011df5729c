package dev.stallion.internal.cli.size;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.compare.Entrant;
import dev.stallion.core.Bandwidth;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.formats.CacheSize;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.SettingType;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Time;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.Units;
import dev.stallion.sizing.Resource;
import dev.stallion.sizing.Sizing;
import dev.stallion.sizing.Target;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is to be sized, and for which target, as the command and Python ask it. */
public record SizeQuestion(Resource resource, Target target) {
  /** Reads the texts of the three options. */
  public static SizeQuestion parse(String find, @Nullable String slowdown, @Nullable String stall) {
    return new SizeQuestion(
        SettingType.oneOf("WHAT", Resource.values()).parse("find", find), target(slowdown, stall));
  }

  /** Gives the resource a size, any size, so that the instance can be built. */
  public Parameters open(Parameters given) {
    return resource == Resource.CACHE
        ? given.with(Settings.CACHE_SIZE, CacheSize.UNLIMITED)
        : given.orElse(Parameters.NONE.with(Settings.BANDWIDTH, Bandwidth.parse("1GB/s")));
  }

  /** Sizes the resource for the best schedule, and also for the entrant if that is another. */
  public SizeText answer(Workload workload, Instance instance, Entrant entrant, Options options) {
    Control whole = Control.start(options);
    // A policy goes first, so that one which cannot run is refused at once.
    Optional<Sizing> other =
        Optional.of(entrant)
            .filter(each -> !each.isBuiltIn() || !each.name().equals(Options.defaults().method()))
            .map(
                each ->
                    Sizing.of(
                        instance,
                        resource,
                        target,
                        each,
                        whole
                            .remaining()
                            .map(left -> options.withTimeLimit(left.dividedBy(2)))
                            .orElse(options)));
    Sizing best = Sizing.of(instance, resource, target, whole.limiting(options));
    return new SizeText(workload, instance, resource, target, best, entrant.name(), other);
  }

  private static Target target(@Nullable String slowdown, @Nullable String stall) {
    if (slowdown != null && stall == null) {
      return Target.slowdown(
          SettingType.of("SHARE", SizeQuestion::share).parse("slowdown", slowdown));
    } else if (stall != null && slowdown == null) {
      Time time = SettingType.of("TIME", Time::parseOrZero).parse("stall", stall);
      return time.real() ? Target.stall(time.duration()) : Target.stall(time.amount());
    }
    throw new InputException(
        spell("size needs one target; give {slowdown}, such as 10%, or {stall}, such as 2s"));
  }

  /** Unlike other shares, a slowdown may pass 100%. */
  private static double share(String text) {
    return Units.Quantity.of(text)
        .filter(given -> given.unit().equals("%") || given.number().signum() == 0)
        .map(given -> given.number().movePointLeft(2).doubleValue())
        .orElseThrow(() -> Units.expected(text, "a percentage, such as 10%"));
  }
}
