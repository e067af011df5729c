package dev.stallion.internal.core;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.Use;
import dev.stallion.core.Windows;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * The SHA-256 digest that ties a certificate to its instance. Block names play no part.
 *
 * <p>It covers these big-endian 32-bit integers: k, F, D and n; then for each request the rank of
 * its block by first appearance, followed at a first appearance by the block's disk and by 1 if it
 * is initially cached, else 0. In the real-time model each request's deadline and evict time
 * follow, in 64 bits.
 *
 * <p>An instance that is not {@linkplain Instance#isClassic classic} has 0 for F, and 2 in place of
 * that 0 for a created block. Then follow, in 64 bits, each disk's fetch time, and each step's
 * number of blocks and compute time. The length of a tick plays no part.
 *
 * <p>One that {@linkplain Instance#needsDeviceModel needs the device model} has 0 for k too, and
 * each disk's latency for its fetch time. Then follow, in 64 bits: the capacity; Q; 0 without dirty
 * blocks, and else 1, plus 2 for a shared link, plus 4 if durable; each disk's write latency; and
 * for each request 0, 1 or 2 as it reads, changes or creates, followed at a block's first
 * appearance by its size and the transfer times of its fetch and its write.
 */
public final class InstanceDigest {
  private static final int CHUNK = 1 << 10;

  // Instances are immutable, and one is asked for its digest by the method and by the verifier.
  private static final Map<Instance, String> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Instance instance;
  private final boolean[] cached;
  private final int[] rank; // from 1, or 0 for a block not met yet
  private final int[] values = new int[CHUNK];
  private int ranked;
  private int size;

  private InstanceDigest(Instance instance) {
    this.instance = instance;
    cached = new boolean[instance.blocks().size()];
    for (int block : instance.initialCache()) {
      cached[block] = true;
    }
    rank = new int[cached.length];
  }

  /** Returns the digest in lower-case hexadecimal. */
  public static String of(Instance instance) {
    if (instance.length() < Task.LONG_TRACE) {
      return new InstanceDigest(instance).compute();
    }
    String digest = KNOWN.get(instance);
    if (digest == null) {
      digest = new InstanceDigest(instance).compute();
      KNOWN.put(instance, digest);
    }
    return digest;
  }

  private void list(int from, int to) {
    for (int t = from; t < to; t++) {
      int block = instance.request(t);
      if (rank[block] > 0) {
        values[size++] = rank[block] - 1;
      } else {
        values[size++] = ranked;
        rank[block] = ++ranked;
        values[size++] = instance.diskOf(block);
        values[size++] = cached[block] ? 1 : instance.isCreated(block) ? 2 : 0;
      }
    }
  }

  private String compute() {
    MessageDigest digest = Sha256.start();
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK * Integer.BYTES);
    int[] header = {
      instance.needsDeviceModel() ? 0 : instance.cacheSize(),
      instance.isClassic() ? instance.fetchTime() : 0,
      instance.disks(),
      instance.length()
    };
    update(digest, chunk, header, header.length);
    for (int from = 0, to; from < instance.length(); from = to) {
      to = from + Math.min(CHUNK / 3, instance.length() - from);
      size = 0;
      list(from, to);
      update(digest, chunk, values, size);
    }
    Windows windows = instance.windows().orElse(null);
    chunk.clear();
    for (int t = 0; windows != null && t < windows.size(); t++) {
      append(digest, chunk, windows.deadline(t));
      append(digest, chunk, windows.evictTime(t));
    }
    if (!instance.isClassic()) {
      for (int disk = 0; disk < instance.disks(); disk++) {
        append(
            digest,
            chunk,
            instance.needsDeviceModel()
                ? instance.readTimes().latency(disk)
                : instance.fetchTimeOf(disk));
      }
      Steps steps = instance.steps();
      for (int step = 0; step < steps.count(); step++) {
        append(digest, chunk, steps.end(step) - steps.start(step));
        append(digest, chunk, steps.compute(step));
      }
    }
    if (instance.needsDeviceModel()) {
      appendDevice(digest, chunk);
    }
    digest.update(chunk.flip());
    return HexFormat.of().formatHex(digest.digest());
  }

  private void appendDevice(MessageDigest digest, ByteBuffer chunk) {
    append(digest, chunk, instance.capacity());
    append(digest, chunk, instance.queueDepth());
    append(
        digest,
        chunk,
        instance
            .writeBack()
            .filter(back -> instance.hasDirtyBlocks())
            .map(back -> 1 + (back.isShared() ? 2 : 0) + (back.isDurable() ? 4 : 0))
            .orElse(0));
    for (int disk = 0; disk < instance.disks(); disk++) {
      append(digest, chunk, instance.writeTimes().latency(disk));
    }
    for (int t = 0, met = 0; t < instance.length(); t++) {
      int block = instance.request(t);
      Use use = instance.use(t);
      append(digest, chunk, use == Use.READ ? 0 : use == Use.CHANGE ? 1 : 2);
      if (rank[block] > met) {
        met++;
        append(digest, chunk, instance.sizeOf(block));
        append(digest, chunk, instance.readTimes().transfer(block));
        append(digest, chunk, instance.writeTimes().transfer(block));
      }
    }
  }

  private static void append(MessageDigest digest, ByteBuffer chunk, long value) {
    if (!chunk.hasRemaining()) {
      digest.update(chunk.flip());
      chunk.clear();
    }
    chunk.putLong(value);
  }

  private static void update(MessageDigest digest, ByteBuffer chunk, int[] values, int size) {
    chunk.clear().asIntBuffer().put(values, 0, size);
    digest.update(chunk.limit(size * Integer.BYTES));
  }
}
