package dev.stallion.internal.solver;

import dev.stallion.backend.Matrix;
import dev.stallion.internal.core.Sha256;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Replaces the names that some solver would misread. A replacement starts with an underscore, as
 * none of a program's own names does.
 */
public final class PortableNames {
  /** In LP text HiGHS takes inf and nan for the start of a number, and CPLEX reserves e1. */
  private static final Pattern LIKE_A_NUMBER = Pattern.compile("(?i)inf|nan|e[0-9]");

  // The longest names that CLP and CBC read.
  private static final int LONGEST_IN_LP = 99;
  private static final int LONGEST_IN_MPS = 159;
  private static final int DIGEST_DIGITS = 16;

  private PortableNames() {}

  static String inLp(String name) {
    return name.length() > LONGEST_IN_LP || LIKE_A_NUMBER.matcher(name).lookingAt()
        ? replacement(name)
        : name;
  }

  static String inMps(String name) {
    return name.length() > LONGEST_IN_MPS ? replacement(name) : name;
  }

  /** Returns the name for which each replacement stands. */
  public static Map<String, String> originals(Matrix matrix) {
    Map<String, String> originals = new HashMap<>();
    Stream.concat(
            IntStream.range(0, matrix.columns()).mapToObj(matrix::columnName),
            IntStream.range(0, matrix.rows()).mapToObj(matrix::rowName))
        .filter(name -> !inLp(name).equals(name))
        .forEach(name -> originals.put(replacement(name), name));
    return originals;
  }

  private static String replacement(String name) {
    if (name.length() < LONGEST_IN_LP) {
      return "_" + name;
    }
    String digest = Sha256.of(name.getBytes(StandardCharsets.US_ASCII));
    return "_%s_%s"
        .formatted(
            name.substring(0, LONGEST_IN_LP - DIGEST_DIGITS - 2),
            digest.substring(0, DIGEST_DIGITS));
  }
}
