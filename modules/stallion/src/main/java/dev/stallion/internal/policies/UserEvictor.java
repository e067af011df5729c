package dev.stallion.internal.policies;

import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.online.Evictor;
import dev.stallion.internal.stall.online.Share;
import dev.stallion.policy.Replacement;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** A user's replacement rule, which knows blocks by name and is not trusted. */
final class UserEvictor implements Evictor {
  private final Replacement rule;
  private final Guard guard;
  private final Share share;
  private final Map<String, Integer> cached = new HashMap<>();
  // The id of each block that the rule has been told of, where sizes differ.
  private final Map<String, Integer> sized = new HashMap<>();

  UserEvictor(Replacement rule, long seed, Control control, Share share) {
    this.rule = rule;
    this.share = share;
    guard = new Guard(rule.name(), control);
    guard.run("useSeed", () -> rule.useSeed(seed));
    guard.run("start", () -> rule.start(share.slots()));
    guard.run("useSizes", () -> rule.useSizes(share.capacity() * share.unit(), this::sizeOf));
  }

  private long sizeOf(String name) {
    if (!share.isSized()) {
      return share.unit();
    }
    Integer block = sized.get(name);
    if (block == null) {
      throw new IllegalArgumentException(
          "block \"" + name + "\" has not been seen, so it has no size");
    }
    return share.sizeOf(block);
  }

  private String introduce(int block) {
    String name = share.name(block);
    if (share.isSized()) {
      sized.put(name, block);
    }
    return name;
  }

  @Override
  public void hit(int block) {
    guard.run("hit", () -> rule.hit(share.name(block)));
  }

  @Override
  public void claimed(int block) {
    guard.run("claimed", () -> rule.claimed(share.name(block)));
  }

  @Override
  public int evict(int incoming, IntPredicate pinned) {
    Predicate<String> stays =
        name -> {
          Integer block = cached.get(name);
          return block != null && pinned.test(block);
        };
    String name = guard.call("evict", () -> rule.evict(introduce(incoming), stays));
    Integer victim = cached.remove(name);
    if (victim == null || pinned.test(victim)) {
      throw new VerificationException(
          "to make room for block \"%s\", policy %s evicts block \"%s\", which is %s"
              .formatted(
                  share.name(incoming),
                  guard.name(),
                  name,
                  victim == null ? "not in the cache" : "pinned"));
    }
    return victim;
  }

  @Override
  public void admit(int block) {
    String name = introduce(block);
    cached.put(name, block);
    guard.run("admitted", () -> rule.admitted(name));
  }
}
