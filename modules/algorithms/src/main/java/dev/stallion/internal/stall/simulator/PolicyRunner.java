package dev.stallion.internal.stall.simulator;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Schedule;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.simulator.BlockState.Place;
import dev.stallion.internal.text.Wording;
import dev.stallion.policy.Move;
import dev.stallion.policy.Policy;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Asks a policy for its moves, checks each, and makes it on the simulator. The clock jumps over
 * stalls, so m fetches take O((n + m) log n) time besides the policy's own.
 */
public final class PolicyRunner {
  private static final int SPARE_FETCHES = 1000;

  private final Instance instance;
  private final Policy policy;
  private final Control control;
  private final BlockDirectory directory;
  private final PolicyView view;
  private final Simulator simulator;
  // More fetches than this during one step mean that the policy is going round in circles.
  private final long patience;
  private long fetchesSinceServing;

  // A move whose victim the running step holds, or is dirty.
  private @Nullable Move deferred;
  private @Nullable BlockState deferredFor;

  private PolicyRunner(
      Instance instance, Policy policy, int extraSlots, int lookahead, Control control) {
    this.instance = instance;
    this.policy = policy;
    this.control = control;
    simulator = Simulator.of(instance, extraSlots);
    directory = new BlockDirectory(simulator);
    view = new PolicyView(instance, simulator, lookahead, directory);
    patience =
        SPARE_FETCHES
            + 2L * instance.disks()
            + 2L * Math.min(simulator.slots(), instance.blocks().size());
  }

  /**
   * Runs a policy that sees so many steps beyond the current one.
   *
   * @throws VerificationException if the policy makes an illegal move or stops making progress
   * @throws InputException if the policy throws
   * @throws LimitException if the control stops the run
   */
  public static Schedule run(
      Instance instance, Policy policy, int lookahead, int extraSlots, long seed, Control control) {
    if (lookahead < 0) {
      throw new InputException(spell("{lookahead} is %s; it must be at least 0", lookahead));
    }
    return new PolicyRunner(instance, policy, extraSlots, lookahead, control).runAll(seed);
  }

  private Schedule runAll(long seed) {
    call(
        () -> {
          policy.useSeed(seed);
          return seed;
        });
    while (!view.isDone()) {
      awaitBlocks();
      runStep();
    }
    return simulator.schedule();
  }

  private void awaitBlocks() {
    fetchesSinceServing = 0;
    for (takeMoves(); !view.isReady(); takeMoves()) {
      if (simulator.inFlight() == 0) {
        BlockState wanted = view.current();
        String never = wanted.unborn ? "never gives a slot to the created" : "never fetches";
        throw illegal("waits with every disk idle, and so " + never, wanted.name, "");
      }
      view.awaitFetch();
    }
  }

  private void runStep() {
    view.run();
    while (simulator.nextArrival() < simulator.stepsEnd()) {
      view.awaitFetch();
      takeMoves();
    }
    for (int at = view.position(); at < instance.steps().end(view.step()); at++) {
      String block = directory.reveal(instance.request(at)).name;
      call(
          () -> {
            policy.served(block);
            return block;
          });
    }
    view.finish();
  }

  private void takeMoves() {
    if (control.stopped()) {
      throw new LimitException(
          where() + " was stopped (" + control.reason() + "); allow more time or fewer requests");
    }
    Move waiting = deferred;
    // On a shared link, the victim's own write may fill the queue that the fetch needs.
    if (waiting != null && !(deferredFor != null && deferredFor.writing)) {
      deferred = null;
      make(waiting);
    }
    while (deferred == null && view.canMove()) {
      Optional<Move> move =
          call(
              () ->
                  Objects.requireNonNull(
                      view.seesRequests() ? policy.decide(view) : policy.idle(view),
                      "decide returned null"));
      if (move.isEmpty()) {
        return;
      }
      make(move.get());
    }
  }

  private void make(Move move) {
    if (move.kind() == Move.Kind.WRITE) {
      write(cached("writes", move.block()));
      return;
    }
    BlockState block = move.kind() == Move.Kind.FETCH ? blockOf(move) : null;
    String leaving = block == null ? move.block() : move.evict();
    if (leaving != null) {
      BlockState victim = cached("evicts", leaving);
      if (view.isInUse(victim) || victim.writing || simulator.needsWrite(victim.id)) {
        if (view.canWrite(leaving)) {
          write(victim);
        }
        deferred = move;
        deferredFor = victim;
        return;
      }
      view.evict(victim);
    }
    if (block != null && simulator.hasRoomFor(block.id)) {
      requirePatience(block);
      view.load(block);
    } else if (leaving == null) {
      throw illegal(
          "fetches",
          move.block(),
          instance.hasCommonSize()
              ? " with no victim while the cache is full"
              : " with no victim, though its size is %s and only %s is free"
                  .formatted(view.sizeOf(move.block()), view.freeSpace()));
    }
    view.settle();
  }

  private void write(BlockState block) {
    if (!view.canWrite(block.name)) {
      throw illegal(
          "writes",
          block.name,
          block.writing
              ? ", which is already being written"
              : !simulator.needsWrite(block.id)
                  ? ", which is not dirty"
                  : simulator.changedUntil(block.id) > view.time()
                      ? " while the running step changes it"
                      : " while the queue of disk " + block.disk + " is full");
    }
    view.write(block);
    view.settle();
  }

  private void requirePatience(BlockState block) {
    if (++fetchesSinceServing > patience) {
      String circling = "has started " + patience + " fetches";
      throw view.isReady()
          ? illegal(circling + " during one step, the last of", block.name, "")
          : illegal(circling + " without serving", view.current().name, "");
    }
  }

  private BlockState blockOf(Move move) {
    BlockState block = directory.fetchable(move.block());
    if (block == null) {
      throw illegal(
          "fetches",
          move.block(),
          directory.known(move.block()) == null
              ? ", which it has not seen and no disk is known to hold"
              : ", whose data was dead and is gone");
    }
    if (block.place != Place.ABSENT) {
      String place =
          block.place == Place.CACHED
              ? "already in the cache"
              : block.unborn ? "yet to be created" : "already being fetched";
      throw illegal("fetches", block.name, ", which is " + place);
    }
    if (!block.unborn && !view.isIdle(block.disk)) {
      throw illegal("fetches", block.name, " while disk " + block.disk + " is busy");
    }
    return block;
  }

  private BlockState cached(String action, String name) {
    BlockState known = directory.known(name);
    if (known == null || known.place != Place.CACHED) {
      String place =
          known != null && known.unborn
              ? "yet to be created"
              : view.isArriving(name) ? "still being fetched" : "not in the cache";
      throw illegal(action, name, ", which is " + place);
    }
    return known;
  }

  private <T> T call(Supplier<T> policyCode) {
    try {
      return policyCode.get();
    } catch (PolicyFault fault) {
      throw fault.at(where());
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
      throw new InputException(
          where() + " threw " + e + Wording.either("; {verbose} shows the stack trace", ""), e);
    }
  }

  private VerificationException illegal(String action, String block, String reason) {
    return new VerificationException(where() + " " + action + " block \"" + block + "\"" + reason);
  }

  private String where() {
    String place = instance.steps().hasOneRequestEach() ? "before request" : "at step";
    return "at time %s, %s %s, policy %s"
        .formatted(view.time(), place, view.step() + 1, policy.name());
  }
}
