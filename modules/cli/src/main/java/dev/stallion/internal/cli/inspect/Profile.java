package dev.stallion.internal.cli.inspect;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.internal.core.Assumptions;
import dev.stallion.internal.formats.CacheSize;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.Time;
import dev.stallion.internal.formats.Workload;
import it.unimi.dsi.fastutil.ints.IntList;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What can be said of a workload without a fetch time or a schedule.
 *
 * @param unavoidableMisses the first requests of blocks that are neither cached at the start nor
 *     created
 * @param reusedBlocks the blocks requested more than once
 * @param sequentialRequests the requests for the block after the one just requested
 * @param devices the devices that the file names, even if all their records were skipped
 */
record Profile(
    Optional<Long> cacheSize,
    int unavoidableMisses,
    int reusedBlocks,
    int sequentialRequests,
    int devices,
    Map<String, Integer> requestsByDevice,
    Layout layout,
    List<Integer> requestsByDisk,
    List<Integer> blocksByDisk) {

  static Profile of(Workload workload, Parameters given) {
    // The cache size and the times play no part in placing blocks, but for the number of disks.
    Time tick = Time.of(Duration.ofNanos(1));
    Parameters all = given.orElse(workload.parameters());
    boolean real =
        workload.trace().hasTimestamps() || workload.trace().hasRealSteps() || all.hasOtherTimes();
    int disks = Math.max(1, all.fetchTimes().size());
    Parameters placeholders =
        Parameters.NONE
            .with(
                Settings.CACHE_SIZE,
                CacheSize.of(workload.trace().hasSizes() ? 1L << 60 : Integer.MAX_VALUE))
            .with(Settings.FETCH_TIMES, Collections.nCopies(disks, real ? tick : Time.ticks(1)))
            .with(Settings.COMPUTE, real ? tick : null);
    Instance instance =
        workload.withoutLinks().instance(placeholders.orElse(given.device().withoutLinks()));
    Blocks blocks = instance.blocks();
    int[] uses = new int[blocks.size()];
    int sequential = 0;
    for (int t = 0; t < instance.length(); t++) {
      uses[instance.request(t)]++;
      sequential += t > 0 && follows(blocks, instance.request(t - 1), instance.request(t)) ? 1 : 0;
    }
    Map<String, Integer> byDevice = new LinkedHashMap<>();
    int[] requestsByDisk = new int[instance.disks()];
    int[] blocksByDisk = new int[instance.disks()];
    for (int block = 0; block < uses.length; block++) {
      requestsByDisk[instance.diskOf(block)] += uses[block];
      blocksByDisk[instance.diskOf(block)] += Math.min(uses[block], 1);
      if (blocks.device(block) != Blocks.NO_DEVICE) {
        byDevice.merge(blocks.deviceNames().get(blocks.device(block)), uses[block], Integer::sum);
      }
    }
    return new Profile(
        Optional.ofNullable(all.cacheSize()).map(k -> k.capacity(workload, all)),
        Assumptions.of(instance).unavoidableFetches(),
        (int) Arrays.stream(uses).filter(count -> count > 1).count(),
        sequential,
        Math.max(byDevice.size(), workload.reading() == null ? 0 : workload.reading().devices()),
        byDevice,
        instance.layout(),
        IntList.of(requestsByDisk),
        IntList.of(blocksByDisk));
  }

  private static boolean follows(Blocks blocks, int before, int after) {
    return blocks.isNumbered(before)
        && blocks.isNumbered(after)
        && blocks.device(before) == blocks.device(after)
        && blocks.number(before) + 1 == blocks.number(after);
  }
}
