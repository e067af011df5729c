package dev.stallion.internal.io;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.internal.core.Feature;
import java.util.Set;

/** The limits on input, which docs/traces.md states. */
public final class Limits {
  /** The most bytes in one line of a trace or table, or in one JSON string. */
  public static final int LINE_BYTES = 1 << 20;

  /** The deepest nesting in a JSON file. */
  public static final int JSON_DEPTH = 64;

  /** The most block requests that one record may expand to. */
  public static final int RECORD_BLOCKS = 1 << 22;

  /** A compressed file may unpack to this many bytes whatever its size. */
  static final long FREELY_UNPACKED_BYTES = 1L << 27;

  /** Beyond that, it may unpack to this many times its size. */
  static final int COMPRESSION_RATIO = 400;

  private static final long MOST_ENTRIES = 2_000_000_000;
  // What reading holds at its peak, while arrays grow and are copied.
  private static final long BYTES_PER_ENTRY = 16;
  private static final long BYTES_PER_REQUEST = 10;
  private static final long BYTES_PER_BLOCK = 56;
  private static final long BYTES_PER_NAME = 80;
  // What a whole run holds at its peak, with room for the collector.
  private static final long SOLVING_ONE_DISK = 36;
  private static final long SOLVING_OTHERWISE = 250;
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  private Limits() {}

  /** Tells whether the heap holds this many 4-byte entries, distinct blocks and bytes of names. */
  public static boolean fitsHeap(long entries, long blocks, long nameBytes) {
    return entries <= MOST_ENTRIES
        && entries * BYTES_PER_ENTRY + blocks * BYTES_PER_BLOCK + nameBytes <= HEAP / 4 * 3;
  }

  /** Does the same for the requests of a trace, which take less. */
  public static boolean fitsTrace(long requests, long blocks, long otherBytes) {
    return requests <= MOST_ENTRIES
        && fitsHeap(0, blocks, requests * BYTES_PER_REQUEST + otherBytes);
  }

  /** Fails at a row if the heap cannot hold this many 4-byte entries and distinct blocks. */
  public static void requireRoom(Cells row, long entries, long blocks) {
    if (!fitsHeap(entries, blocks, 0)) {
      throw new LimitException(
          "%s: the file is too large for %s; %s".formatted(row.place(), heap(), largerHeap()));
    }
  }

  /** Returns the bytes that keeping a name takes. */
  public static long bytesOf(String name) {
    return BYTES_PER_NAME + 2L * name.length();
  }

  /** Returns the heap's size in words, such as "a heap of 256 MiB". */
  public static String heap() {
    return "a heap of " + (HEAP >> 20) + " MiB";
  }

  /** Returns the largest window or dictionary that a decompressor may keep. */
  static long windowBytes() {
    return Math.min(HEAP / 2, 1L << ZstdFrames.LARGEST_WINDOW_LOG);
  }

  /** Returns the advice to enlarge the heap. */
  public static String largerHeap() {
    return heapOf(2 * HEAP);
  }

  /** Returns the advice to give Java a heap in which so many requests are solved on one disk. */
  public static String heapFor(long requests, long blocks, long otherBytes) {
    long bytes =
        requests * SOLVING_ONE_DISK + blocks * BYTES_PER_BLOCK * 4 / 3 + otherBytes * 4 / 3;
    return heapOf(Math.max(2 * HEAP, bytes));
  }

  /** Returns the failure for a method that ran out of memory on an instance. */
  public static LimitException outgrown(Instance instance, OutOfMemoryError cause) {
    boolean plain =
        instance.model() == Model.STALL && Feature.unsupported(instance, Set.of()).isEmpty();
    long extra = plain ? 0 : (SOLVING_OTHERWISE - SOLVING_ONE_DISK) * instance.length() * 3 / 4;
    return new LimitException(
        spell(
            "out of memory in %s, on %s; read fewer with {limit}, or %s",
            heap(),
            MessageText.count(instance.length(), "request"),
            heapFor(instance.length(), instance.blocks().size(), extra)),
        cause);
  }

  /** Returns the advice to give Java a heap that holds this many bytes with room to spare. */
  static String heapOf(long bytes) {
    return "give Java a larger heap, such as JAVA_OPTS=-Xmx" + ((bytes >> 30) + 2) + "g";
  }
}
