package dev.stallion.internal.traces;

import dev.stallion.core.Blocks;
import dev.stallion.core.Trace;
import dev.stallion.core.Use;
import dev.stallion.internal.io.Limits;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The requests read so far.
 *
 * <p>Finding a block's id mostly waits for memory. Runs are therefore queued and looked up in
 * batches, apart from parsing, where the processor can overlap those waits.
 */
final class TraceBuilder {
  private static final int BATCH_RUNS = 1 << 16;
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final long BYTES_PER_DEVICE = 192;

  private final Blocks.Builder blocks = Blocks.builder();
  private int[] queuedDevices = new int[16];
  private long[] queuedFirsts = new long[queuedDevices.length];
  private int[] queuedEnds = new int[queuedDevices.length];
  private int queued;
  // By block, if blocks are objects.
  private final LongArrayList sizes = new LongArrayList();
  // The positions that write their block, and those of them that write only a part.
  private final BitSet written = new BitSet();
  private final BitSet partial = new BitSet();
  private int[] ids = new int[1 << 10];
  // The requests from here to the length are in the queue.
  private int resolved;
  private int length;
  private int devices;
  private long nameBytes;

  int length() {
    return length;
  }

  /** Tells whether the heap holds some other bytes and more requests, even for new blocks. */
  boolean hasRoomFor(long requests, long otherBytes) {
    if (!mayFit(requests, otherBytes)) {
      resolve();
      return mayFit(requests, otherBytes);
    }
    return true;
  }

  /** Returns the advice on the heap for a trace so many times as long. */
  String heapFor(double times, long otherBytes) {
    return Limits.heapFor(
        (long) (times * length),
        (long) (times * blocks.size()),
        (long) (times * (double) (nameBytes + otherBytes)));
  }

  /** Appends requests for consecutive block numbers. */
  void addRun(@Nullable String device, long first, int count) {
    length += count;
    queuedDevices[queued] = indexOf(device);
    queuedFirsts[queued] = first;
    queuedEnds[queued++] = length;
    if (queued == BATCH_RUNS) {
      resolve();
    } else if (queued == queuedEnds.length) {
      queuedDevices = Arrays.copyOf(queuedDevices, 2 * queued);
      queuedFirsts = Arrays.copyOf(queuedFirsts, 2 * queued);
      queuedEnds = Arrays.copyOf(queuedEnds, 2 * queued);
    }
  }

  /** Appends requests for the block with this name. */
  void addNamed(String name, int times) {
    append(blockOf(name), times);
  }

  /** Appends requests for a numbered object. */
  void addObject(@Nullable String device, long number, long size, int times) {
    resolve();
    int block = blocks.add(indexOf(device), number);
    if (block < sizes.size() && sizes.getLong(block) != size) {
      addObject((device == null ? "" : device + ":") + Long.toUnsignedString(number), size, times);
    } else {
      append(block, size, times);
    }
  }

  /** Appends requests for an object. At each size but its first, it is a new one, as in a@512. */
  void addObject(String name, long size, int times) {
    int block = blockOf(name);
    if (block < sizes.size() && sizes.getLong(block) != size) {
      addObject(name + "@" + size, size, times);
    } else {
      append(block, size, times);
    }
  }

  /** Marks the last requests as writes, of which the first and the last may cover only a part. */
  void markWritten(int count, boolean firstInPart, boolean lastInPart) {
    written.set(length - count, length);
    partial.set(length - count, firstInPart);
    partial.set(length - 1, lastInPart || partial.get(length - 1));
  }

  Trace build() {
    resolve();
    Trace trace = Trace.of(blocks.build(), ids, length);
    trace = sizes.isEmpty() ? trace : trace.withSizes(sizes::getLong);
    return written.isEmpty()
        ? trace
        : trace.withUses(
            at -> partial.get(at) ? Use.CHANGE : written.get(at) ? Use.CREATE : Use.READ);
  }

  private int blockOf(String name) {
    resolve();
    int known = blocks.size();
    int block = blocks.add(name);
    nameBytes += blocks.size() > known ? Limits.bytesOf(name) : 0;
    return block;
  }

  private void append(int block, long size, int times) {
    if (block == sizes.size()) {
      sizes.add(size);
      nameBytes += 3 * Long.BYTES;
    }
    append(block, times);
  }

  private void append(int block, int times) {
    length += times;
    resolve();
    Arrays.fill(ids, resolved, length, block);
    resolved = length;
  }

  /** Counts each queued request as a new block too. */
  private boolean mayFit(long requests, long otherBytes) {
    long mostBlocks = (long) blocks.size() + (length - resolved) + requests;
    return Limits.fitsTrace(length + requests, mostBlocks, nameBytes + otherBytes);
  }

  private void resolve() {
    if (length > ids.length) {
      ids =
          Arrays.copyOf(ids, (int) Math.max(length, Math.min(3L * ids.length / 2, LONGEST_ARRAY)));
    }
    for (int run = 0; run < queued; run++) {
      blocks.addRun(queuedDevices[run], queuedFirsts[run], ids, resolved, queuedEnds[run]);
      resolved = queuedEnds[run];
    }
    queued = 0;
  }

  private int indexOf(@Nullable String device) {
    if (device == null) {
      return Blocks.NO_DEVICE;
    }
    int index = blocks.device(device);
    if (index >= devices) {
      devices = index + 1;
      nameBytes += BYTES_PER_DEVICE + Limits.bytesOf(device);
    }
    return index;
  }
}
