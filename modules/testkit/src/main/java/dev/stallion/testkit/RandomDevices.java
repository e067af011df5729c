package dev.stallion.testkit;

import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.Step;
import dev.stallion.core.WriteBack;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Seeded instances of the device model, small enough for {@link DeviceSearch}. */
public final class RandomDevices {
  private static final int[] WIDTHS = {0, 1, 1, 1, 1, 2, 2};
  private static final int[] DEPTHS = {1, 2, 2, 3, 8};

  private RandomDevices() {}

  /**
   * Returns an instance of 3 to 5 blocks and 4 to 9 steps. Half have sizes, and half write-back.
   */
  public static Instance draw(Random random, int disks) {
    return draw(random, disks, random.nextInt(3, 6), random.nextInt(4, 10));
  }

  /** Returns such an instance of any size, with at least 2 blocks to choose from. */
  public static Instance draw(Random random, int disks, int blocks, int stepCount) {
    boolean sized = random.nextBoolean();
    boolean changing = random.nextInt(5) < 3;
    List<String> names = new ArrayList<>();
    Map<String, Long> sizes = new HashMap<>();
    Map<String, Integer> diskOf = new HashMap<>();
    for (int block = 0; block < blocks; block++) {
      String name = "b" + block;
      names.add(name);
      sizes.put(name, sized ? random.nextLong(1, 4) : 1);
      diskOf.put(name, random.nextInt(disks));
    }
    List<Step> steps = new ArrayList<>();
    long least = 1;
    for (int step = 0; step < stepCount; step++) {
      steps.add(step(random, names, changing));
      least = Math.max(least, size(steps.get(step).blocks(), sizes));
    }
    long capacity = random.nextLong(least, Math.max(least + 1, size(names, sizes)));
    List<String> warm = new ArrayList<>();
    for (String name : random.nextBoolean() ? names : List.<String>of()) {
      warm.add(name);
      if (random.nextBoolean() || size(warm, sizes) > capacity || isCreatedFirst(name, steps)) {
        warm.remove(name);
      }
    }
    int transfer = random.nextInt(3);
    Instance.Builder builder =
        Instance.builder()
            .steps(steps)
            .cacheSize(capacity)
            .initialCache(warm)
            .disks(disks)
            .layout(Layout.of(diskOf))
            .fetchTimes(
                random
                    .longs(random.nextInt(3) == 0 ? disks : 1, transfer == 0 ? 1 : 0, 5)
                    .toArray())
            .transferTime(transfer)
            .queueDepth(DEPTHS[random.nextInt(DEPTHS.length)]);
    if (sized) {
      builder.sizes(sizes);
    }
    if (changing && random.nextInt(6) > 0) {
      builder.writeBack(writeBack(random));
    }
    return builder.build();
  }

  private static Step step(Random random, List<String> names, boolean changing) {
    Collections.shuffle(names, random);
    List<String> blocks = names.subList(0, WIDTHS[random.nextInt(WIDTHS.length)]);
    List<String> creates = new ArrayList<>();
    List<String> writes = new ArrayList<>();
    for (String name : blocks) {
      if (changing && random.nextBoolean()) {
        (random.nextBoolean() ? creates : writes).add(name);
      }
    }
    return new Step(blocks, Math.max(1, random.nextInt(4)), creates, writes);
  }

  private static WriteBack writeBack(Random random) {
    int transfer = random.nextInt(3);
    return WriteBack.defaults()
        .withTransferTime(transfer)
        .withWriteTime(random.nextInt(transfer == 0 ? 1 : 0, 5))
        .withLink(random.nextBoolean() ? WriteBack.Link.OWN : WriteBack.Link.SHARED)
        .withDurable(random.nextBoolean());
  }

  private static boolean isCreatedFirst(String name, List<Step> steps) {
    return steps.stream()
        .filter(step -> step.blocks().contains(name))
        .limit(1)
        .anyMatch(step -> step.creates().contains(name));
  }

  private static long size(List<String> names, Map<String, Long> sizes) {
    return names.stream().mapToLong(name -> sizes.getOrDefault(name, 0L)).sum();
  }
}
