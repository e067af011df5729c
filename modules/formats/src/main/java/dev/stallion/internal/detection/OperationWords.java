package dev.stallion.internal.detection;

import dev.stallion.internal.traces.RowParser;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The words for reads and writes. Those in lists are in lower case. */
final class OperationWords {

  // What only advice and suspicion rest on: blkparse's flags, memcached's verbs, and SCSI's codes.
  private static final String COMPOUND =
      "(\\w+[._-]){0,2}(%s)([._-][\\w.-]+|(chunk|object|blob|block|page|item|file|range|data|req)\\w*)?";
  private static final Pattern READ =
      Pattern.compile(
          "rd|r[asm]{1,3}|(disk|p)?read(v|64)?|gets|load|lookup|fetch|select|"
              + COMPOUND.formatted("get|read"));
  private static final Pattern WRITE =
      Pattern.compile(
          "wr|f?w[fsm]{1,3}|(disk|p)?write(v|64)?|add|replace|cas|append|prepend"
              + "|incr|decr|store|insert|update|post|"
              + COMPOUND.formatted("set|put|write"));
  private static final Pattern OTHER =
      Pattern.compile("del|delete|remove|trim|discard|flush|sync|open|close|head|scan");
  private static final List<String> READ_CODES = List.of("28", "08", "88", "a8");
  private static final List<String> WRITE_CODES = List.of("2a", "0a", "8a", "aa");

  private OperationWords() {}

  static boolean isReadWord(String word) {
    return RowParser.READS.contains(word) || READ.matcher(word).matches();
  }

  static boolean isWriteWord(String word) {
    return RowParser.WRITES.contains(word) || WRITE.matcher(word).matches();
  }

  /** Tells whether a column's different values are words for operations, or nearly all are. */
  static boolean areWords(List<String> values) {
    long transfers = values.stream().filter(word -> isReadWord(word) || isWriteWord(word)).count();
    long others = values.stream().filter(word -> OTHER.matcher(word).matches()).count();
    return transfers > 0 && 3 * (transfers + others) >= 2L * values.size();
  }

  /** Tells whether any of a column's values is a word for a read or a write. */
  static boolean hasWord(List<String> values) {
    return values.stream().anyMatch(word -> isReadWord(word) || isWriteWord(word));
  }

  /** Tells whether a column's different values are those of a switch. */
  static boolean areFlags(List<String> values) {
    return !values.isEmpty()
        && (Set.of("0", "1").containsAll(values) || Set.of("false", "true").containsAll(values));
  }

  /** Tells whether a column's values are SCSI's codes, in hexadecimal. */
  static boolean areCodes(List<String> values) {
    return values.stream().allMatch(value -> value.matches("(0x)?\\p{XDigit}{1,2}"))
        && values.stream().anyMatch(value -> value.matches("(0x)?(28|2a|88|8a|a8|aa|0a|08)"));
  }

  /** Returns what probably means a write, or else a read, in a column with these first values. */
  static List<String> likely(List<String> values, boolean write) {
    if (areCodes(values)) {
      String prefix = values.get(0).startsWith("0x") ? "0x" : "";
      return (write ? WRITE_CODES : READ_CODES).stream().map(code -> prefix + code).toList();
    }
    List<String> seen =
        values.stream().filter(word -> write ? isWriteWord(word) : isReadWord(word)).toList();
    return !seen.isEmpty() ? seen : write ? RowParser.WRITES : RowParser.READS;
  }
}
