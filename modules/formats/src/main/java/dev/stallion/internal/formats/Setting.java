package dev.stallion.internal.formats;

import dev.stallion.core.InputException;
import dev.stallion.core.Model;
import dev.stallion.internal.text.Wording;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The description of one thing that a user can set. {@link Settings} lists them.
 *
 * @param <O> what holds its value, such as the solver's options
 * @param <T> the value
 */
public final class Setting<O, T> {
  /** How a setting takes part in results and experiments. */
  public enum Trait {
    /** An experiment takes a list of its values. */
    AXIS,
    /** Only some methods read it. A result records it if its method did. */
    VARIANT,
    /** It limits any method. A result records it unless it has its default. */
    LIMIT
  }

  private final String name;
  private final SettingType<T> type;
  private final Function<O, Optional<T>> getter;
  private final BiFunction<O, T, O> setter;

  // Only a setting's own declaration writes these.
  private String help = "";
  private String usual = "";
  private Set<Trait> traits = Set.of();
  private Predicate<Model> models = model -> true;

  Setting(
      String name,
      SettingType<T> type,
      Function<O, Optional<T>> getter,
      BiFunction<O, T, O> setter) {
    this.name = name;
    this.type = type;
    this.getter = getter;
    this.setter = setter;
  }

  /** Describes a setting that is never read back as text, and whose help tells any default. */
  public static <O, T> Setting<O, T> of(
      String name, SettingType<T> type, String help, BiFunction<O, T, O> setter) {
    return new Setting<O, T>(name, type, holder -> Optional.empty(), setter).meaning(help);
  }

  /** Returns a copy for a command that gives this setting a meaning of its own. */
  public Setting<O, T> explained(String ownHelp, String ownDefault) {
    return new Setting<>(name, type, getter, setter).meaning(ownHelp).byDefault(ownDefault);
  }

  Setting<O, T> meaning(String sentence, Trait... all) {
    help = sentence;
    traits = Set.of(all);
    return this;
  }

  Setting<O, T> byDefault(String words) {
    usual = words;
    return this;
  }

  Setting<O, T> onlyIf(Predicate<Model> useful) {
    models = useful;
    return this;
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** Tells whether a model has any use for it. One that is not known yet may have. */
  public boolean suits(@Nullable Model model) {
    return model == null || models.test(model);
  }

  /** Returns the name in files and results, from which flags and arguments derive. */
  public String name() {
    return name;
  }

  public SettingType<T> type() {
    return type;
  }

  /** Returns what holds if it is not set, in words; empty if there is nothing to say. */
  public String usual() {
    return usual;
  }

  /** Returns what it means, with its choices in place of any "%s", and its default. */
  public String help() {
    String meaning = Wording.spell(help).replace("%s", String.join(", ", type.choices()));
    return usual.isEmpty() ? meaning : meaning + " Default: " + usual + ".";
  }

  /** Reads a value. A bad one is an {@link InputException} that names this setting. */
  public T parse(String text) {
    return type.parse(name, text);
  }

  /** Returns its value as text that {@link #parse} reads, if it has one. */
  public Optional<String> textIn(O holder) {
    return getter.apply(holder).map(type.printer());
  }

  /** Returns a copy of the holder with this value. */
  public O set(O holder, T value) {
    return setter.apply(holder, value);
  }

  /** Returns a copy of the holder with the value that this text stands for. */
  public O setText(O holder, String text) {
    return set(holder, parse(text));
  }
}
