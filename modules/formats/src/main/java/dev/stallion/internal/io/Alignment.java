package dev.stallion.internal.io;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The columns of a listing that is aligned under its header, as tools such as biosnoop print it.
 * There a name may hold spaces and a cell may be blank, so a word's place tells its column.
 */
final class Alignment {
  private static final int FEWEST_COLUMNS = 3;
  private static final int LAST_HEADER_ROW = 50;

  private int[] starts = {};
  private int[] ends = {};
  // The rows that may yet be the header.
  private int candidates = LAST_HEADER_ROW;

  /**
   * Regroups the words of a line that starts at an offset of some bytes, if they evidently line up
   * under the header. Until a row has numbers, any padded row of words is taken for the header.
   */
  void apply(Cells row, byte[] bytes, int origin) {
    candidates = Math.max(0, candidates - 1);
    if (candidates > 0 && row.size() >= FEWEST_COLUMNS && row.numbers() == 0) {
      if (isPadded(row) && (starts.length == 0 || Character.isLetter(bytes[row.start(0)]))) {
        starts = IntStream.range(0, row.size()).map(cell -> row.start(cell) - origin).toArray();
        ends = IntStream.range(0, row.size()).map(cell -> row.end(cell) - origin).toArray();
      }
    } else if (starts.length > 0 && row.size() > 1) {
      candidates = 0;
      if (!isRegular(row, origin) && isPadded(row) && !regroup(row, bytes, origin, false)) {
        regroup(row, bytes, origin, true);
      }
    }
  }

  /** Tells whether there is a header to line up under, or may yet be one. */
  boolean isPossible() {
    return candidates > 0 || starts.length > 0;
  }

  private static boolean isPadded(Cells row) {
    for (int cell = 1; cell < row.size(); cell++) {
      if (row.start(cell) > row.end(cell - 1) + 1) {
        return !row.text(0, row.size() - 1).contains("\t");
      }
    }
    return false;
  }

  private boolean isRegular(Cells row, int origin) {
    for (int cell = 0; cell < row.size() && row.size() == starts.length; cell++) {
      if (row.start(cell) - origin >= ends[cell] || row.end(cell) - origin <= starts[cell]) {
        return false;
      }
    }
    return row.size() == starts.length;
  }

  /** Tries to regroup a row whose program counted its padding in characters, or else in bytes. */
  private boolean regroup(Cells row, byte[] bytes, int origin, boolean inCharacters) {
    int[] first = new int[starts.length];
    int[] last = new int[starts.length];
    Arrays.fill(first, -1);
    // A value that is too wide pushes the rest of its line to the right.
    int shift = origin;
    int column = -1;
    int loose = 0;
    for (int word = 0; word < row.size(); ) {
      int next = column + 1;
      while (next < starts.length && ends[next] + shift <= row.start(word)) {
        next++;
      }
      if (next == starts.length) {
        return false;
      }
      int from = word;
      int start = row.start(word);
      boolean flush = start == starts[next] + shift;
      int limit = next + 1 < starts.length ? starts[next + 1] : Integer.MAX_VALUE / 2;
      shift += inCharacters ? continuations(row, bytes, word) : 0;
      // Single spaces join words, as far as the cell reaches.
      while (++word < row.size()
          && row.start(word) == row.end(word - 1) + 1
          && row.start(word) < limit + shift
          && (flush || row.end(word - 1) < ends[next] + shift)) {
        shift += inCharacters ? continuations(row, bytes, word) : 0;
      }
      int end = row.end(word - 1);
      if (end <= starts[next] + shift || (word > from + 1 && row.fixedPoint(from) != null)) {
        return false;
      }
      loose += flush || end == ends[next] + shift ? 0 : 1;
      shift = Math.max(shift, flush ? end + 1 - limit : 0);
      column = next;
      first[column] = start;
      last[column] = end;
    }
    // A row with a word for each column is left as it is, unless it lines up without fault.
    boolean faultless = loose == 0 && column == starts.length - 1;
    if (loose > 1 || (row.size() == starts.length && !faultless) || row.size() < FEWEST_COLUMNS) {
      return false;
    }
    row.clear(row.line(), bytes);
    for (int cell = 0, at = origin; cell <= column; cell++) {
      row.add(first[cell] < 0 ? at : first[cell], first[cell] < 0 ? at : last[cell]);
      at = row.end(cell);
    }
    return true;
  }

  /** Returns by how much a word's bytes outnumber its characters. */
  private static int continuations(Cells row, byte[] bytes, int word) {
    return (int)
        IntStream.range(row.start(word), row.end(word))
            .filter(at -> (bytes[at] & 0xc0) == 0x80)
            .count();
  }
}
