package dev.stallion.internal.formats;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.Model;
import dev.stallion.internal.text.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The {@linkplain Settings#parameters parameters} of an instance that a file or a user gave, by
 * name. Any may be missing, but no two contradict each other.
 */
public record Parameters(Map<String, Object> values) {
  /** No parameter at all. */
  public static final Parameters NONE = new Parameters(Map.of());

  /** What the steps' own compute times count, if a file gave them with units. */
  private static final String STEP_UNIT = "stepUnit";

  public Parameters {
    values = Map.copyOf(values);
  }

  public <T> Optional<T> get(Setting<Parameters, T> setting) {
    return get(setting.name());
  }

  @SuppressWarnings("unchecked") // Only the setting with this name stores its value.
  <T> Optional<T> get(String name) {
    return Optional.ofNullable((T) values.get(name));
  }

  /** Returns a copy with this value, or with none if it is null or an empty list. */
  public <T> Parameters with(Setting<Parameters, T> setting, @Nullable T value) {
    return with(setting.name(), value);
  }

  Parameters with(String name, @Nullable Object value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.compute(name, (same, before) -> List.of().equals(value) ? null : value);
    return new Parameters(changed).checked();
  }

  Parameters withStepUnit(@Nullable Time unit) {
    return with(STEP_UNIT, unit);
  }

  /** Returns these parameters, with the missing ones taken from others. */
  public Parameters orElse(Parameters others) {
    Parameters rest = fetchTimes().isEmpty() ? others : others.withoutFetchTimes();
    Map<String, Object> all = new HashMap<>(rest.values);
    all.putAll(values);
    return new Parameters(all);
  }

  public @Nullable Model model() {
    return get(Settings.MODEL).orElse(null);
  }

  public @Nullable CacheSize cacheSize() {
    return get(Settings.CACHE_SIZE).orElse(null);
  }

  /** Returns no fetch time, one for all disks, or one for each. */
  public List<Time> fetchTimes() {
    return get(Settings.FETCH_TIME)
        .map(List::of)
        .or(() -> get(Settings.FETCH_TIMES))
        .orElse(List.of());
  }

  /** Returns the layout, whether it was named or only its stripe unit was given. */
  public Optional<Layout> layout() {
    return get(Settings.STRIPE_UNIT).map(Layout::stripe).or(() -> get(Settings.LAYOUT));
  }

  public DeviceParameters device() {
    return new DeviceParameters(this);
  }

  /** Tells whether there is any time but one fetch time in ticks. */
  public boolean hasOtherTimes() {
    return fetchTimes().size() > 1
        || fetchTimes().stream().anyMatch(Time::real)
        || get(Settings.COMPUTE).or(() -> get(Settings.TICK)).or(() -> get(STEP_UNIT)).isPresent();
  }

  Parameters withoutFetchTimes() {
    return with(Settings.FETCH_TIME, null).with(Settings.FETCH_TIMES, null);
  }

  void setTimesOn(Instance.Builder builder) {
    List<Time> fetch = fetchTimes();
    boolean realFetch = fetch.stream().allMatch(Time::real);
    if (!realFetch) {
      builder.fetchTimes(fetch.stream().mapToLong(Time::amount).toArray());
    } else if (!fetch.isEmpty()) {
      builder.fetchTimes(fetch.stream().map(Time::duration).toList());
    }
    get(Settings.TICK).map(Time::duration).ifPresent(builder::tick);
    Time compute = get(Settings.COMPUTE).orElse(null);
    Optional<Time> stepUnit = get(STEP_UNIT);
    if (compute != null && compute.real()) {
      builder.compute(compute.duration());
    } else if (compute != null) {
      builder.compute(compute.amount());
    } else if (stepUnit.isPresent()) {
      boolean bareFetch = !realFetch && fetch.stream().anyMatch(time -> time.amount() != 0);
      if (device().hasBareTimes()) {
        throw new InputException(
            spell(
                "the steps' compute times have units, so write and transfer times need them too, as in {writeTime=20us}"));
      } else if (bareFetch || get(Settings.TICK).isPresent()) {
        throw new InputException(
            spell(
                "the steps' compute times have units, so the fetch time needs one too, as in {fetchTime=100us}, and there is no tick to set"));
      }
      builder.tick(stepUnit.get().duration());
    }
  }

  private Parameters checked() {
    Time tick = get(Settings.TICK).orElse(null);
    if (get(Settings.FETCH_TIME).isPresent() && get(Settings.FETCH_TIMES).isPresent()) {
      throw new InputException(spell("{fetchTime} and {fetchTimes} are both given; leave one out"));
    } else if (fetchTimes().stream().anyMatch(time -> time.real() != fetchTimes().get(0).real())) {
      throw new InputException(
          "the fetch times %s mix units with bare ticks; give each a unit, or none"
              .formatted(Settings.FETCH_TIMES.textIn(this).orElseThrow()));
    } else if (tick != null && !tick.real()) {
      throw new InputException(
          "the length of a tick (%s) is %s; give it a unit, as in 1us"
              .formatted(Wording.field("tick"), tick));
    } else if (get(Settings.STRIPE_UNIT).map(Layout::stripe).isPresent()
        && !Settings.LAYOUT.textIn(this).orElse("stripe").equals("stripe")) {
      throw new InputException(spell("{stripeUnit} goes only with {layout=stripe}; leave one out"));
    }
    return this;
  }
}
