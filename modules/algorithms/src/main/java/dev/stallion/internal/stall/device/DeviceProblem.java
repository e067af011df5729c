package dev.stallion.internal.stall.device;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An instance laid out in arrays, with each request linked to its block's previous and next. A
 * request is known by its position. Nothing changes after construction.
 */
public final class DeviceProblem {
  static final int NONE = -1;

  private static final byte CREATES = 1;
  private static final byte DIRTIES = 2;
  private static final byte COLD = 4;

  public final int steps;
  public final int requests;
  public final int disks;
  public final long capacity;
  public final long totalCompute;
  public final boolean writeBack;
  public final boolean sharedLink;
  final Instance instance;
  final int blocks;
  final boolean durable;

  // By disk.
  final Link[] reads;
  final Link[] writes;

  // By step: its first request, with one entry more; its compute; and its blocks' total size.
  final int[] first;
  final long[] compute;
  final long[] width;

  // By request.
  final int[] block;
  final int[] stepOf;
  final int[] previous;
  final int[] next;
  private final byte[] traits;

  // By block.
  final int[] disk;
  final long[] size;
  final long[] fetchTransfer;
  final long[] writeTransfer;
  final boolean[] warm;

  // Among the blocks that are requested.
  final long smallest;
  final long largest;

  public DeviceProblem(Instance instance) {
    this.instance = instance;
    Steps table = instance.steps();
    steps = table.count();
    requests = instance.length();
    blocks = instance.blocks().size();
    disks = instance.disks();
    capacity = instance.capacity();
    totalCompute = table.totalCompute();
    writeBack = instance.writeBack().isPresent();
    sharedLink = instance.writeBack().map(WriteBack::isShared).orElse(false);
    durable = instance.writeBack().map(WriteBack::isDurable).orElse(false);
    reads = links(instance.readTimes());
    writes = writeBack ? links(instance.writeTimes()) : reads;

    disk = new int[blocks];
    size = new long[blocks];
    warm = new boolean[blocks];
    Arrays.setAll(disk, instance::diskOf);
    Arrays.setAll(size, instance::sizeOf);
    Arrays.stream(instance.initialCache()).forEach(cached -> warm[cached] = true);
    fetchTransfer = transfers(instance.readTimes());
    writeTransfer = writeBack ? transfers(instance.writeTimes()) : fetchTransfer;

    first = new int[steps + 1];
    compute = new long[steps];
    width = new long[steps];
    block = new int[requests];
    stepOf = new int[requests];
    previous = new int[requests];
    next = new int[requests];
    traits = new byte[requests];
    int[] last = new int[blocks];
    Arrays.fill(last, NONE);
    for (int step = 0; step < steps; step++) {
      first[step + 1] = table.end(step);
      compute[step] = table.compute(step);
      link(step, last);
    }
    var sizes =
        IntStream.range(0, blocks)
            .filter(each -> last[each] != NONE)
            .mapToLong(each -> size[each])
            .summaryStatistics();
    smallest = requests == 0 ? 1 : sizes.getMin();
    largest = requests == 0 ? 1 : sizes.getMax();
  }

  private Link[] links(TransferTimes times) {
    return IntStream.range(0, disks)
        .mapToObj(each -> new Link(times.latency(each), times, instance.queueDepth()))
        .toArray(Link[]::new);
  }

  private long[] transfers(TransferTimes times) {
    return IntStream.range(0, blocks).mapToLong(times::transfer).toArray();
  }

  private void link(int step, int[] last) {
    for (int request = first[step]; request < first[step + 1]; request++) {
      int id = instance.request(request);
      Use use = instance.use(request);
      block[request] = id;
      stepOf[request] = step;
      width[step] += size[id];
      previous[request] = last[id];
      next[request] = NONE;
      if (last[id] != NONE) {
        next[last[id]] = request;
      }
      int fetched = last[id] == NONE && !warm[id] ? COLD : 0;
      traits[request] =
          (byte)
              ((use == Use.CREATE ? CREATES : fetched)
                  | (writeBack && use != Use.READ ? DIRTIES : 0));
      last[id] = request;
    }
  }

  long sizeAt(int request) {
    return size[block[request]];
  }

  boolean creates(int request) {
    return (traits[request] & CREATES) != 0;
  }

  /** Tells whether the request leaves its block dirty. */
  boolean dirties(int request) {
    return (traits[request] & DIRTIES) != 0;
  }

  /** Tells whether the request must fetch its block in every schedule. */
  boolean isCold(int request) {
    return (traits[request] & COLD) != 0;
  }

  /** Tells whether nobody needs the block's content after this request. */
  boolean isDeadAfter(int request) {
    return next[request] == NONE ? !durable : creates(next[request]);
  }

  /** Returns the first step after the block's previous use, or 0 if there is none. */
  int idleFrom(int request) {
    return previous[request] == NONE ? 0 : stepOf[previous[request]] + 1;
  }
}
