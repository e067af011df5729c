package dev.stallion.internal.stall.flow;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.References;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The gains of all windows and prefixes, in linear space.
 *
 * <p>Each gap <em>holds</em> some blocks, and has some <em>links</em>, one for each block that is
 * needed anew there. A link <em>opens</em> in the gap after its block was last held, or is cold.
 * The window (t, u) gains held(t) − k, and 1 for each link of the gaps t + 1 to u that is cold or
 * opens by t. That counts the different blocks in it. A prefix gains 1 for each cold link.
 *
 * <p>The algorithm needs no more than this: each link that is not cold takes the place of a block
 * that was let go just before it opens. Then the gains are a Monge matrix, and no window gains less
 * than one within it, so the network needs no arcs for waiting.
 */
final class WindowGains {
  final int gaps;
  final int cacheSize;

  /** For each link, the gap where it opens, or {@link References#COLD}. */
  final int[] opens;

  // By gap. Both are null if each gap holds one block and has one link.
  private final int @Nullable [] firstLinks;
  private final int @Nullable [] held;

  private WindowGains(
      int cacheSize, int[] opens, int @Nullable [] firstLinks, int @Nullable [] held) {
    gaps = held == null ? opens.length : held.length;
    this.cacheSize = cacheSize;
    this.opens = opens;
    this.firstLinks = firstLinks;
    this.held = held;
  }

  /** Returns the gains with one request in each gap, which need no table but their links. */
  static WindowGains ofRequests(Ticks ticks) {
    return new WindowGains(
        ticks.instance.cacheSize(), References.previous(ticks.instance), null, null);
  }

  /**
   * Returns the gains of any steps. Each gap of a step holds its blocks, but for some that are
   * <em>deferred</em> to a link of the next step:
   *
   * <ul>
   *   <li>those that it creates, which take no fetch, but count in a window that begins with it;
   *   <li>or else one, if it fills the cache. So a window within one step has a negative gain, and
   *       a certificate loses nothing by leaving it out.
   * </ul>
   */
  static WindowGains ofSteps(Ticks ticks) {
    Instance instance = ticks.instance;
    int[] freeFrom = new int[instance.blocks().size()]; // the gap after each block's last use
    Arrays.fill(freeFrom, References.COLD);
    Arrays.stream(instance.initialCache()).forEach(block -> freeFrom[block] = 0);
    IntArrayList opens = new IntArrayList(instance.length());
    int[] firstLinks = new int[ticks.gaps + 1];
    int[] held = new int[ticks.gaps];
    int deferred = 0;
    for (int step = 0; step < ticks.steps.count(); step++) {
      for (; deferred > 0; deferred--) {
        opens.add(ticks.firstGap(step - 1));
      }
      for (int position = ticks.steps.start(step); position < ticks.steps.end(step); position++) {
        int block = instance.request(position);
        if (freeFrom[block] == References.COLD && instance.isCreated(block)) {
          deferred++;
        } else if (freeFrom[block] < ticks.firstGap(step)) {
          opens.add(freeFrom[block]);
        }
        freeFrom[block] = ticks.firstGap(step + 1);
      }
      int width = ticks.steps.end(step) - ticks.steps.start(step);
      deferred = Math.max(deferred, width == instance.cacheSize() ? 1 : 0);
      Arrays.fill(held, ticks.firstGap(step), ticks.firstGap(step + 1), width - deferred);
      Arrays.fill(firstLinks, ticks.firstGap(step) + 1, ticks.firstGap(step + 1) + 1, opens.size());
    }
    WindowGains gains = new WindowGains(instance.cacheSize(), opens.toIntArray(), firstLinks, held);
    if (instance.trace().createdBlocks() > 0) {
      new WindowScan(gains).openLinksEarly();
    }
    return gains;
  }

  boolean hasOneLinkEach() {
    return held == null;
  }

  /** Returns a gap's first link. Its last is the one before the next gap's first. */
  int firstLink(int gap) {
    return firstLinks == null ? gap : firstLinks[gap];
  }

  int held(int gap) {
    return held == null ? 1 : held[gap];
  }

  /** Returns the same windows with the gaps in reverse order. Its prefixes mean nothing. */
  WindowGains reversed() {
    int[] firsts = held == null ? null : new int[gaps + 1];
    int[] holds = held == null ? null : new int[gaps];
    for (int t = gaps - 1, gap = 0; firsts != null && holds != null && t >= 0; t--, gap++) {
      int letGo = gap == 0 ? 0 : held(t) + firstLink(t + 2) - firstLink(t + 1) - held(t + 1);
      firsts[gap + 1] = firsts[gap] + letGo;
      holds[gap] = held(t);
    }
    int[] links = new int[firsts == null ? gaps : firsts[gaps]];
    Arrays.fill(links, References.COLD);
    int[] unused = firsts == null ? null : firsts.clone();
    for (int u = 0; u < gaps; u++) {
      for (int link = firstLink(u); link < firstLink(u + 1); link++) {
        if (opens[link] > 0) {
          int gap = gaps - opens[link];
          links[unused == null ? gap : unused[gap]++] = gaps - u;
        }
      }
    }
    return new WindowGains(cacheSize, links, firsts, holds);
  }
}
