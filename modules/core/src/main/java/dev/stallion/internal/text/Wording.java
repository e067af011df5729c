package dev.stallion.internal.text;

import static dev.stallion.internal.text.Wording.spell;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes the messages that name a setting. The library knows a setting only by its name, and the
 * front end says how its users spell that: {@code blockSize} is a flag on the command line, and an
 * argument in Python.
 *
 * <pre>{@code
 * spell("%s is too large; raise {blockSize}, or give {format=plain}", file)
 * }</pre>
 *
 * <p>Like a locale, the dialect belongs to the process, since messages also reach logs and reports,
 * from any thread.
 */
public final class Wording {
  /** How the users of one front end write a setting. */
  public interface Dialect {
    /** Returns the setting as they write it, with the value if there is one. */
    String spell(String setting, @Nullable String value);

    /** Tells whether they type commands, and so have settings that the library lacks. */
    default boolean isCommandLine() {
      return false;
    }
  }

  private static final Pattern SETTING = Pattern.compile("\\{([a-z][A-Za-z]*)(?:=([^{}]+))?}");

  /** The settings that the Java API calls something else. */
  private static final Map<String, String> JAVA_NAMES =
      Map.ofEntries(
          Map.entry("device", "devices"),
          Map.entry("noHeader", "header=false"),
          Map.entry("idColumn", "Column.ID"),
          Map.entry("countColumn", "Column.COUNT"),
          Map.entry("offsetColumn", "Column.OFFSET"),
          Map.entry("sizeColumn", "Column.SIZE"),
          Map.entry("deviceColumn", "Column.DEVICE"),
          Map.entry("opColumn", "Column.OP"),
          Map.entry("ignoreColumn", "ignoredColumns"),
          Map.entry("stepColumn", "stepColumns"),
          Map.entry("chain", "chainedIds"),
          Map.entry("chain=prefix", "chainedIds=true"),
          Map.entry("chain=none", "chainedIds=false"),
          Map.entry("idCell=list", "listCells=true"),
          Map.entry("idCell=name", "listCells=false"),
          Map.entry("offsetBase=16", "hexOffsets=true"),
          Map.entry("step", "recordSteps"),
          Map.entry("out", "folder"),
          Map.entry("policy", "Policies.withClass"),
          Map.entry("step=record", "recordSteps"),
          Map.entry("create", "creationAtFirstUse"),
          Map.entry("create=first-use", "creationAtFirstUse"));

  private static volatile Dialect dialect = Wording::inJava;

  private Wording() {}

  /** Sets the dialect of every later message, and returns the one before. It starts as Java's. */
  public static Dialect use(Dialect chosen) {
    Dialect before = dialect;
    dialect = chosen;
    return before;
  }

  /**
   * Spells each {@code {setting}} and {@code {setting=value}} of a template, and then fills in any
   * arguments as {@link String#format} does. Users' text belongs in the arguments, which stay as
   * they are.
   */
  @SuppressWarnings("AnnotateFormatMethod") // A template without arguments is no format.
  public static String spell(String template, @Nullable Object... arguments) {
    String spelled =
        SETTING
            .matcher(template)
            .replaceAll(
                found -> Matcher.quoteReplacement(dialect.spell(found.group(1), found.group(2))));
    return arguments.length == 0 ? spelled : String.format(spelled, arguments);
  }

  /** Spells a setting whose name is computed. */
  public static String setting(String name) {
    return dialect.spell(name, null);
  }

  /** Spells a setting whose name is computed, with its value. */
  public static String setting(String name, Object value) {
    return dialect.spell(name, value.toString());
  }

  /** Spells a setting that is also a field of instance files, in both ways if they differ. */
  public static String field(String name) {
    String spelled = setting(name);
    return spelled.contains(name) && !isCommandLine() ? spelled : name + ", " + spelled;
  }

  public static boolean isCommandLine() {
    return dialect.isCommandLine();
  }

  /** Spells the first template on the command line, and the second anywhere else. */
  public static String either(String onCommandLine, String elsewhere) {
    return spell(isCommandLine() ? onCommandLine : elsewhere);
  }

  private static String inJava(String setting, @Nullable String value) {
    String assigned = value == null ? "" : "=" + value;
    String name =
        JAVA_NAMES.getOrDefault(setting, setting.replaceFirst("^policy(?=.)", "Policies.with"));
    return "`" + JAVA_NAMES.getOrDefault(setting + assigned, name + assigned) + "`";
  }
}
