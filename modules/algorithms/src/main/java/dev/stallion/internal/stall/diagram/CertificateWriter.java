package dev.stallion.internal.stall.diagram;

import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.internal.core.CertificateBuilder;
import it.unimi.dsi.fastutil.longs.LongArrayList;

/**
 * Writes the splits and merges of a pass as the string of bits that is its certificate. The page
 * docs/research/certificates.md defines it.
 */
final class CertificateWriter {
  /** The bits in a word: few enough for any JSON reader, and for 15 digits. */
  private static final int WORD = 48;

  /** The most bytes that a word takes in a result file. */
  private static final int WORD_BYTES = 16;

  private final Instance instance;
  private final LongArrayList words = new LongArrayList();
  private long pending;
  private int filled;
  private long events;
  private int position;

  CertificateWriter(Instance instance) {
    this.instance = instance;
    position = instance.length();
  }

  /** Returns the most bytes that the choices so far take in a result file. */
  long bytes() {
    return (long) WORD_BYTES * (words.size() + (filled > 0 ? 1 : 0));
  }

  /**
   * Records that some states of a layer split on the disk of a request.
   *
   * @param states the states, in rising order
   */
  void split(int request, int[] states, int count) {
    begin(request, 0);
    list(states, count);
  }

  /**
   * Records that after a request the state {@code leaving[i]} joins {@code joined[i]}.
   *
   * @param ranks for each state that stays, how many stay before it
   */
  void merge(int request, int[] leaving, int[] joined, int count, int[] ranks, int staying) {
    begin(request, 1);
    list(leaving, count);
    int length = Integer.SIZE - Integer.numberOfLeadingZeros(staying - 1);
    for (int i = 0; i < count; i++) {
      write(ranks[joined[i]], length);
    }
  }

  Certificate certificate() {
    CertificateBuilder certificate = new CertificateBuilder("diagram", instance);
    certificate.number("events", events);
    CertificateBuilder.Table table = certificate.table("choices");
    long[] row = new long[1];
    for (int i = 0; i < words.size() + (filled > 0 ? 1 : 0); i++) {
      row[0] = i < words.size() ? words.getLong(i) : pending;
      table.add(row);
    }
    return certificate.build();
  }

  private void begin(int request, int kind) {
    gamma(position - request);
    write(kind, 1);
    position = request;
    events++;
  }

  /** Writes how many states there are, and how many are skipped before each. */
  private void list(int[] states, int count) {
    gamma(count);
    for (int i = 0, next = 0; i < count; next = states[i++] + 1) {
      gamma(states[i] - next);
    }
  }

  /** Writes a number plus 1 in Elias's gamma code. */
  private void gamma(int number) {
    long code = number + 1L;
    int length = Long.SIZE - 1 - Long.numberOfLeadingZeros(code);
    write(1L << length, length + 1);
    write(code - (1L << length), length);
  }

  private void write(long value, int length) {
    pending |= value << filled;
    filled += length;
    if (filled >= WORD) {
      words.add(pending & ((1L << WORD) - 1));
      filled -= WORD;
      pending = value >>> (length - filled);
    }
  }
}
