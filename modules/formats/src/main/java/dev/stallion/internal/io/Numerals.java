package dev.stallion.internal.io;

import java.math.BigDecimal;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The ways of writing a whole number other than in plain digits. */
public final class Numerals {
  // An apostrophe is how a spreadsheet is told to keep a number as text.
  private static final Pattern WHOLE =
      Pattern.compile("['+]?0*([0-9]{1,20})(?:[.,]00?|\\.0{4,}|(?<=^0)E-0?[1-9])?");
  private static final Pattern HEXADECIMAL = Pattern.compile("0[xX]0*(\\p{XDigit}{1,16})");
  // Copying from a page leaves these.
  private static final Pattern INVISIBLE =
      Pattern.compile("[\\u200b\\u200e\\u200f\\u202a-\\u202e\\u2060\\ufeff]");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[1-9][0-9]{0,2}([,._' \\u00a0\\u202f])[0-9]{3}(\\1[0-9]{3}){0,5}|[1-9][0-9]?(,[0-9]{2}){1,7},[0-9]{3}");
  private static final String LARGEST = Long.toUnsignedString(-1L);

  private Numerals() {}

  /** Tells whether text is a number with its thousands marked. */
  public static boolean isGrouped(String text) {
    return GROUPED.matcher(text).matches();
  }

  /** Returns a whole number such as 007 or 7.0 in plain digits, and other text as it is. */
  public static String canonical(String text) {
    boolean plain =
        text.chars().allMatch(c -> c >= '0' && c <= '9')
            && (text.length() < 2 || text.charAt(0) != '0');
    OptionalLong number =
        plain || Character.isLetter(text.charAt(0)) ? OptionalLong.empty() : unsigned(text);
    return number.isPresent() ? Long.toUnsignedString(number.getAsLong()) : text;
  }

  /** Returns the unsigned value of up to 16 hexadecimal digits, with or without 0x. */
  public static OptionalLong hexadecimal(String text) {
    Matcher digits =
        HEXADECIMAL.matcher(text.regionMatches(true, 0, "0x", 0, 2) ? text : "0x" + text);
    return digits.matches()
        ? OptionalLong.of(Long.parseUnsignedLong(digits.group(1), 16))
        : OptionalLong.empty();
  }

  /** Returns the unsigned 64-bit value of text such as 007, +7, '7, 7.0 or 1.28E+02. */
  static OptionalLong unsigned(String text) {
    Matcher whole = WHOLE.matcher(expanded(narrowed(INVISIBLE.matcher(text).replaceAll(""))));
    if (!whole.matches()) {
      return OptionalLong.empty();
    }
    String digits = whole.group(1);
    boolean fits = digits.length() < LARGEST.length() || digits.compareTo(LARGEST) <= 0;
    return fits ? OptionalLong.of(Long.parseUnsignedLong(digits)) : OptionalLong.empty();
  }

  /**
   * Returns the value of such text, or of text like 0x1f. It is negative unless it fits 63 bits.
   */
  static long amount(String text) {
    Matcher hexadecimal = HEXADECIMAL.matcher(text);
    return hexadecimal.matches()
        ? Long.parseUnsignedLong(hexadecimal.group(1), 16)
        : unsigned(text).orElse(-1);
  }

  /** Replaces the full-width digits that East Asian keyboards type. */
  private static String narrowed(String text) {
    char[] letters = text.toCharArray();
    for (int i = 0; i < letters.length; i++) {
      if (letters[i] >= '\uff10' && letters[i] <= '\uff19') {
        letters[i] = (char) (letters[i] - '\uff10' + '0');
      }
    }
    return new String(letters);
  }

  /** Writes out scientific notation if it has every digit of its value. */
  static String expanded(String text) {
    if (!Spreadsheets.isRounded(text)) {
      return text;
    }
    BigDecimal value = new BigDecimal(text.replace(',', '.'));
    return value.scale() < 0 ? text : value.stripTrailingZeros().toPlainString();
  }
}
