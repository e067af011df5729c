package dev.stallion.internal.formats;

import dev.stallion.core.InputException;
import dev.stallion.internal.text.Wording;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The description of one thing that a user can set. {@link Settings} lists them. Immutable.
 *
 * @param <O> what holds its value, such as the solver's options
 * @param <T> the value
 */
public final class Setting<O, T> {
  private final String name;
  private final SettingType<T> type;
  private final String help;
  private final String usual;
  private final Function<O, Optional<T>> getter;
  private final BiFunction<O, T, O> setter;

  Setting(
      String name,
      SettingType<T> type,
      String help,
      String usual,
      Function<O, Optional<T>> getter,
      BiFunction<O, T, O> setter) {
    this.name = name;
    this.type = type;
    this.help = help;
    this.usual = usual;
    this.getter = getter;
    this.setter = setter;
  }

  /** Describes a setting that is never read back as text, and whose help tells any default. */
  public static <O, T> Setting<O, T> of(
      String name, SettingType<T> type, String help, BiFunction<O, T, O> setter) {
    return new Setting<>(name, type, help, "", holder -> Optional.empty(), setter);
  }

  /** Returns this setting as a command explains it that gives it a meaning of its own. */
  public Setting<O, T> explained(String ownHelp, String ownDefault) {
    return new Setting<>(name, type, ownHelp, ownDefault, getter, setter);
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
