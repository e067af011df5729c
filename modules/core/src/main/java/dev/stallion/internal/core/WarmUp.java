package dev.stallion.internal.core;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The ordinary instances into which one with a {@linkplain Instance#warmUp() warm-up} divides. */
public final class WarmUp {
  private WarmUp() {}

  /** Returns the instance in which every step counts. */
  public static Instance ignored(Instance instance) {
    return instance.warmUp() == 0 ? instance : instance.toBuilder().warmUp(0).build();
  }

  /** Returns the steps of the warm-up alone. Their data is durable, as later steps may need it. */
  public static Instance steps(Instance instance) {
    Instance.Builder builder = excerpt(instance, 0, instance.warmUp(), 0, instance::use, true);
    return builder
        .initialCache(
            Arrays.stream(instance.initialCache()).mapToObj(instance.blocks()::name).toList())
        .build();
  }

  /**
   * Returns the instance without a warm-up that has the same optimum. It begins with the warm-up's
   * last step, whose blocks are cached, and which computes for long enough to fill the cache.
   *
   * <p>Whatever a schedule holds as that step ends, or has on its way, a schedule of this instance
   * can hold there complete and clean. Only the blocks that the step changes must be dirty.
   */
  public static Instance rest(Instance instance) {
    if (instance.warmUp() == 0) {
      return instance;
    }
    Steps steps = instance.steps();
    int last = instance.warmUp() - 1;
    long filling =
        Math.min(instance.cacheSize(), instance.blocks().size()) * instance.longestFetchTime();
    Use overwritten = instance.writeBack().isPresent() ? Use.CHANGE : Use.READ;
    IntFunction<Use> uses =
        position ->
            position < steps.end(last) && instance.use(position) == Use.CREATE
                ? overwritten
                : instance.use(position);
    boolean durable = instance.writeBack().map(WriteBack::isDurable).orElse(false);
    return excerpt(instance, last, steps.count(), filling, uses, durable)
        .initialCache(
            IntStream.range(steps.start(last), steps.end(last))
                .mapToObj(position -> instance.blocks().name(instance.request(position)))
                .toList())
        .build();
  }

  /** Returns some steps, the first of them lengthened, on the same blocks, devices and tick. */
  private static Instance.Builder excerpt(
      Instance instance, int from, int to, long longer, IntFunction<Use> uses, boolean durable) {
    Steps steps = instance.steps();
    int offset = steps.start(from);
    int[] ids = IntStream.range(offset, steps.end(to - 1)).map(instance::request).toArray();
    int[] ends = IntStream.range(from, to).map(step -> steps.end(step) - offset).toArray();
    long[] computes = IntStream.range(from, to).mapToLong(steps::compute).toArray();
    computes[0] += longer;
    Trace trace =
        Trace.of(instance.blocks(), ids, ids.length)
            .withSteps(Steps.of(ends, computes))
            .withUses(position -> uses.apply(offset + position));
    TransferTimes reads = instance.readTimes();
    Instance.Builder builder =
        Instance.builder()
            .requests(instance.hasSizes() ? trace.withSizes(instance::sizeOf) : trace)
            .cacheSize(instance.capacity())
            .disks(instance.disks())
            .layout(instance.layout())
            .queueDepth(instance.queueDepth())
            .fetchTimes(latencies(instance, reads));
    instance.tick().ifPresent(builder::tick);
    reads
        .bandwidth()
        .ifPresentOrElse(
            builder::bandwidth, () -> builder.transferTime(reads.ticksPerUnit().numerator()));
    instance
        .writeBack()
        .ifPresent(
            back ->
                builder.writeBack(inTicks(instance).withLink(back.link()).withDurable(durable)));
    return builder;
  }

  private static WriteBack inTicks(Instance instance) {
    TransferTimes writes = instance.writeTimes();
    WriteBack back =
        Arrays.equals(latencies(instance, writes), latencies(instance, instance.readTimes()))
            ? WriteBack.defaults()
            : WriteBack.defaults().withWriteTime(writes.longestLatency());
    return writes
        .bandwidth()
        .map(back::withBandwidth)
        .orElseGet(() -> back.withTransferTime(writes.ticksPerUnit().numerator()));
  }

  private static long[] latencies(Instance instance, TransferTimes times) {
    return IntStream.range(0, instance.disks()).mapToLong(times::latency).toArray();
  }
}
