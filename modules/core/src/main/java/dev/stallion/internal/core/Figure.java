package dev.stallion.internal.core;

import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * One entry of the {@link ResultSchema}.
 *
 * @param <S> what the figure is taken from, such as the score of a replay
 * @param name its name in JSON and CSV
 * @param label its name in text for people
 * @param models the models that have it
 * @param written the instances for which files give it. It may be claimed of the others too.
 * @param getter gives its value, or an {@link Optional} of that
 */
public record Figure<S>(
    String name,
    String label,
    Type type,
    Predicate<Model> models,
    Predicate<Instance> written,
    BiFunction<Instance, S, ?> getter) {

  /** How a figure is written, read, checked and shown. */
  public enum Type {
    COUNT,
    TICKS,
    /** A list of ticks, with an entry for each disk. */
    TICKS_BY_DISK,
    SECONDS,
    /** A decimal from 0 to 1. */
    SHARE,
    WORD,
    /** Text whose case matters, as a unit's does. */
    TEXT,
    FLAG,
    /** Anything that is written, but not compared with a value of the verifier's. */
    REMARK;

    /** Tells whether the values are exact decimals. */
    public boolean isDecimal() {
      return this == SECONDS || this == SHARE;
    }
  }

  static <S> Figure<S> of(String name, Type type, Function<S, ?> getter) {
    return new Figure<>(
        name,
        name,
        type,
        model -> true,
        instance -> true,
        (instance, source) -> getter.apply(source));
  }

  Figure<S> labelled(String other) {
    return new Figure<>(name, other, type, models, written, getter);
  }

  Figure<S> onlyIn(Predicate<Model> some) {
    return new Figure<>(name, label, type, some, written, getter);
  }

  Figure<S> writtenIf(Predicate<Instance> worthSaying) {
    return new Figure<>(name, label, type, models, worthSaying, getter);
  }

  /** Returns the twin of a figure in ticks, which has a value if the instance has units. */
  public Figure<S> inSeconds() {
    return new Figure<>(
        name + "Seconds",
        label,
        Type.SECONDS,
        models,
        written,
        (instance, source) ->
            value(instance, source)
                .flatMap(ticks -> seconds(instance, ((Number) ticks).longValue())));
  }

  /** Returns so many ticks in seconds, exactly, if the instance has units. */
  public static Optional<BigDecimal> seconds(Instance instance, long ticks) {
    return instance
        .tick()
        .map(
            tick ->
                BigDecimal.valueOf(tick.toNanos(), 9)
                    .multiply(BigDecimal.valueOf(ticks))
                    .stripTrailingZeros());
  }

  public boolean isIn(Model model) {
    return models.test(model);
  }

  /** Returns the value, unless the model or the source has none. */
  public Optional<?> value(Instance instance, S source) {
    Object value = isIn(instance.model()) ? getter.apply(instance, source) : Optional.empty();
    return value instanceof Optional<?> optional ? optional : Optional.of(value);
  }

  /** Returns a value as files spell it. */
  public String text(Object value) {
    return type.isDecimal() ? ((BigDecimal) value).toPlainString() : value.toString();
  }
}
