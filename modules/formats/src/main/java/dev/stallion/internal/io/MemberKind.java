package dev.stallion.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** How much a file in an archive looks like the one to read, from least to most. */
enum MemberKind {
  /** Named like a companion, such as a README, and not evidently a trace. */
  COMPANION,
  /** Prose, a script, checksums, settings, or binary data of no known form. */
  NOTE,
  /** A trace by its content, but named like a companion. */
  EXAMPLE,
  /** Some table or list. */
  DATA,
  /** Evidently a trace or an instance. */
  TRACE;

  private static final int LINES = 200;
  private static final Pattern COMPANION_NAME =
      Pattern.compile(
          "(?i)(.*/)?(\\.[^/]*|device_size\\.csv|(readme|licen[cs]e|copying|notice|disclaimer|authors"
              + "|citation|changelog|manifest|version|(md5|sha\\d+|check)(sums?)?)([.-][^/]*)?)");
  private static final Pattern CHECKSUM =
      Pattern.compile("\\p{XDigit}{32,128} [ *]\\S.*|(MD5|SHA\\d+) ?\\(.*");
  private static final Pattern SETTING =
      Pattern.compile("\"?[A-Za-z][\\w .-]{0,40}\"?(: | ?= ?).*|[<@{}\\[\\]].*|[-=*_~]+");
  private static final Pattern WORD =
      Pattern.compile("[(\"']?[A-Za-z\\x80-\\xff']+[.,:;!?)\"]{0,2}");

  /** Judges a file by its name and first bytes, given a test for the content of a trace. */
  static MemberKind of(String name, byte[] head, Predicate<byte[]> isTrace) {
    boolean companion = COMPANION_NAME.matcher(name).matches();
    String start = new String(head, 0, Math.min(head.length, 4), ISO_8859_1);
    if (start.startsWith("#!") || start.equals("%PDF")) {
      return companion ? COMPANION : NOTE;
    } else if (isTrace.test(head)) {
      return companion ? EXAMPLE : TRACE;
    }
    return companion ? COMPANION : isData(head) ? DATA : NOTE;
  }

  /** Tells whether the content is text whose lines are mostly records. */
  private static boolean isData(byte[] head) {
    String text = new String(head, ISO_8859_1).replace("\0", "");
    if (Decoder.isBinary(head, null)) {
      return false;
    }
    List<String> lines =
        text.lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .limit(LINES)
            .toList();
    return 2 * lines.stream().filter(MemberKind::isRecord).count() > lines.size();
  }

  private static boolean isRecord(String line) {
    String[] tokens = line.split("\\s+");
    long words = Arrays.stream(tokens).filter(token -> WORD.matcher(token).matches()).count();
    boolean prose = tokens.length > 2 && 2 * words > tokens.length && line.indexOf('\t') < 0;
    return !prose && !CHECKSUM.matcher(line).matches() && !SETTING.matcher(line).matches();
  }
}
