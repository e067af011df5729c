package dev.stallion.internal.policies;

import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.online.Evictor;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.policy.Replacement;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;

/** A user's replacement rule, which knows blocks by name and is not trusted. */
final class UserEvictor implements Evictor {
  private final Replacement rule;
  private final Guard guard;
  private final Addresses addresses;
  private final Map<String, Integer> cached = new HashMap<>();

  UserEvictor(Replacement rule, Control control, Addresses addresses, int slots) {
    this.rule = rule;
    this.addresses = addresses;
    guard = new Guard(rule.name(), control);
    guard.run("start", () -> rule.start(slots));
  }

  @Override
  public void hit(int block) {
    guard.run("hit", () -> rule.hit(addresses.name(block)));
  }

  @Override
  public void claimed(int block) {
    guard.run("claimed", () -> rule.claimed(addresses.name(block)));
  }

  @Override
  public int evict(int incoming, IntPredicate pinned) {
    Predicate<String> stays =
        name -> {
          Integer block = cached.get(name);
          return block != null && pinned.test(block);
        };
    String name = guard.call("evict", () -> rule.evict(addresses.name(incoming), stays));
    Integer victim = cached.remove(name);
    if (victim == null || pinned.test(victim)) {
      throw new VerificationException(
          "to make room for block \"%s\", policy %s evicts block \"%s\", which is %s"
              .formatted(
                  addresses.name(incoming),
                  guard.name(),
                  name,
                  victim == null ? "not in the cache" : "pinned"));
    }
    return victim;
  }

  @Override
  public void admit(int block) {
    String name = addresses.name(block);
    cached.put(name, block);
    guard.run("admitted", () -> rule.admitted(name));
  }
}
