package dev.stallion.internal.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Users' text and numbers, as messages show them and as names are compared. */
public final class MessageText {
  private static final int LONGEST_QUOTE = 60;
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern JARGON =
      Pattern.compile(
          "\\s*\\((?:start marker|for \\w+ starting) at .*|, from `.*?`|:? [^:(]*`[A-Z]\\w+Feature.*",
          Pattern.DOTALL);

  private MessageText() {}

  /** Returns text in quotes, shortened if it is long. */
  public static String quoted(String text) {
    boolean fits = text.length() <= LONGEST_QUOTE;
    return '"' + printable(fits ? text : text.substring(0, LONGEST_QUOTE) + "...") + '"';
  }

  /** Returns text with its control characters escaped, so that a terminal shows them. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      String escape = c < 0x100 ? "\\x%02x" : "\\u%04x";
      shown.append(isControl(c) ? String.format(Locale.ROOT, escape, (int) c) : c);
    }
    return shown.toString();
  }

  /** Tells whether a terminal may act on a character, be it only to turn the text around. */
  public static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x202a && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** Returns text as one argument of a shell command. */
  public static String argument(String text) {
    boolean bare = text.matches("[\\w.,:/+%@=-]+");
    return bare ? text : "'" + printable(text).replace("'", "'\\''") + "'";
  }

  /** Returns the JSON parser's message without the parts that speak of its own settings. */
  public static String withoutJargon(String message) {
    return printable(JARGON.matcher(message).replaceAll(""));
  }

  /** Returns a number with its thousands marked. */
  public static String grouped(long number) {
    return String.format(Locale.ROOT, "%,d", number);
  }

  /** Returns a number with a noun whose plural ends in "s". */
  public static String count(long number, String noun) {
    return grouped(number) + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns a name without its letter case, spaces and punctuation. */
  public static String key(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Returns why a file could not be used. */
  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException f ? f.getReason() : e.getMessage();
    return reason == null ? "it ends too early" : printable(reason);
  }
}
