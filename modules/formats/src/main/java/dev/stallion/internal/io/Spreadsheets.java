package dev.stallion.internal.io;

import java.util.regex.Pattern;

/** What a spreadsheet leaves in a table: rounded numbers, errors and totals. */
public final class Spreadsheets {
  private static final Pattern ROUNDED =
      Pattern.compile("[0-9](?:[.,][0-9]+[eE]\\+?|[eE]\\+)[0-9]{1,3}");
  // Spreadsheets translate these, and most end in a mark in every language.
  private static final Pattern FORMULA_ERROR =
      Pattern.compile(
          "#(?:N/A|NAME\\?|(?:DIV/0|NULL|NUM|REF|SPILL|VALUE)!)"
              + "|(?:#(?:NV|N/[BD]|Н/Д|GETTING_DATA|[¡¿]?\\p{Lu}[\\p{Lu}/0_.]+[!?])|Err:5\\d\\d)"
              + "(?=$|[\\t,;|]| +\\d)");
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iuU)((grand |sub-? ?)?total[se]?|sum|(?-i:[Σ∑])|summe|gesamt\\w*|somme|suma|totaal|totalt|razem|celkem|toplam|итого|всего|合计|总计|合計"
              + "|합계)([ :,;|].*)?|\\(\\d+ rows?\\)|\\S+ (?-i:Total|Ergebnis) [0-9].*");
  private static final Pattern STATISTIC =
      Pattern.compile(
          "(?i)(average|avg|mean|median|min(imum)?|max(imum)?|count|std\\w*|summary|overall|ergebnis)([ :,;|].*)?");

  private Spreadsheets() {}

  /** Tells whether text is a long number as a spreadsheet rounds it, such as 1.28E+17. */
  public static boolean isRounded(String text) {
    return text.length() > 3
        && text.charAt(0) <= '9'
        && (text.indexOf('E') > 0 || text.indexOf('e') > 0)
        && ROUNDED.matcher(text).matches();
  }

  /** Returns the complaint about a value for which {@link #isRounded} holds. */
  public static String rounded(String what, String text) {
    return "the %s %s is in scientific notation, as a spreadsheet writes long numbers, and has lost digits; use the original file, or import that column as text"
        .formatted(what, text);
  }

  /** Tells whether text starts with what a spreadsheet leaves of a failed formula, such as #N/A. */
  static boolean startsWithFormulaError(String text) {
    return (text.startsWith("#") || text.startsWith("Err:"))
        && FORMULA_ERROR.matcher(text).lookingAt();
  }

  /** Tells whether text is what a spreadsheet shows of a value that is too wide for its cell. */
  static boolean isHashes(String text) {
    return text.startsWith("###") && text.chars().allMatch(c -> c == '#');
  }

  /** Tells whether text labels a row that sums up those above it. */
  public static boolean isTotal(String text) {
    return TOTAL.matcher(text).matches();
  }

  /** Tells whether text labels a total, or a statistic such as a mean. */
  public static boolean isSummary(String text) {
    return isTotal(text) || STATISTIC.matcher(text).matches();
  }
}
