package dev.stallion.internal.lp;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.Curves;
import dev.stallion.internal.core.Feature;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which disks share a pair of curves, as a <em>group</em>: each by itself, or all. A group does one
 * fetch at a time on each of its disks. Disks that hold no requested block are left out of every
 * program.
 */
public final class DiskGroups {
  private final Instance instance;
  private final int[] disks;
  private final boolean shared;

  private DiskGroups(Instance instance, boolean shared) {
    this.instance = instance;
    this.shared = shared;
    BitSet used = new BitSet();
    for (int t = 0; t < instance.length(); t++) {
      used.set(instance.diskOf(instance.request(t)));
    }
    disks = used.stream().toArray();
  }

  /** Returns a group for each disk. */
  public static DiskGroups separate(Instance instance) {
    return new DiskGroups(instance, false);
  }

  /** Returns one group, in which all disks start and end their fetches together. */
  static DiskGroups shared(Instance instance) {
    return new DiskGroups(instance, true);
  }

  /** Returns the number of groups. */
  public int count() {
    return shared ? Math.min(1, disks.length) : disks.length;
  }

  /** Returns the curves of all D disks, given those of the groups. */
  public List<Curves> toDisks(List<Curves> ofGroups) {
    Curves idle = new Curves(new int[instance.length()], new int[instance.length()]);
    return IntStream.range(0, instance.disks())
        .map(disk -> Arrays.binarySearch(disks, disk))
        .mapToObj(used -> used < 0 ? idle : ofGroups.get(groupOf(used)))
        .toList();
  }

  public Instance instance() {
    return instance;
  }

  /** Tells whether the instance is a list of requests, as all programs but one need. */
  public boolean hasUnitSteps() {
    return Feature.unsupported(instance, Set.of(Feature.SEVERAL_DISKS)).isEmpty();
  }

  long fetchTime(int group) {
    return instance.fetchTimeOf(disks[group]);
  }

  public boolean isShared() {
    return shared;
  }

  /** Returns the slots that a program has: synchronizing a schedule takes D − 1 more than k. */
  public long slots() {
    return instance.cacheSize() + (shared ? instance.disks() - 1L : 0);
  }

  /** Returns the slots that a group's fetch in flight takes. */
  int disksPerGroup() {
    return shared ? instance.disks() : 1;
  }

  /** Returns the number of disks in use, which the other methods count from 0. */
  int usedDisks() {
    return disks.length;
  }

  /** Returns the used disk of a requested block. */
  int usedDiskOf(int block) {
    return Arrays.binarySearch(disks, instance.diskOf(block));
  }

  int groupOf(int usedDisk) {
    return shared ? 0 : usedDisk;
  }

  /** Returns the group of one of the instance's disks, unless it holds no requested block. */
  public OptionalInt ofInstanceDisk(int disk) {
    int used = Arrays.binarySearch(disks, disk);
    return used < 0 ? OptionalInt.empty() : OptionalInt.of(groupOf(used));
  }

  /** Returns the instance's number of a used disk, and so of a separate group. */
  public int instanceDisk(int usedDisk) {
    return disks[usedDisk];
  }

  /** Returns the group that fetches for request t. */
  int ofRequest(int t) {
    return groupOf(usedDiskOf(instance.request(t)));
  }

  /** Returns the name of a family that each used disk has. */
  String ofDisk(String family, int usedDisk) {
    return family + "_d" + disks[usedDisk];
  }

  /** Returns the name of a family that each group has. */
  String ofGroup(String family, int group) {
    return shared ? family : ofDisk(family, group);
  }
}
