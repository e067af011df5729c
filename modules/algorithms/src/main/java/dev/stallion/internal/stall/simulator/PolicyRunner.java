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

  // A move whose victim the running step holds.
  private @Nullable Move deferred;

  private PolicyRunner(
      Instance instance, Policy policy, int extraSlots, int lookahead, Control control) {
    this.instance = instance;
    this.policy = policy;
    this.control = control;
    simulator = Simulator.of(instance, extraSlots);
    directory = new BlockDirectory(instance, simulator.addresses());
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
      Instance instance, Policy policy, int lookahead, int extraSlots, Control control) {
    if (lookahead < 0) {
      throw new InputException(spell("{lookahead} is %s; it must be at least 0", lookahead));
    }
    return new PolicyRunner(instance, policy, extraSlots, lookahead, control).runAll();
  }

  private Schedule runAll() {
    while (!view.isDone()) {
      awaitBlocks();
      runStep();
    }
    return simulator.schedule();
  }

  private void awaitBlocks() {
    fetchesSinceServing = 0;
    Move waiting = deferred;
    deferred = null;
    if (waiting != null) {
      make(waiting);
    }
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
    BlockState block = blockOf(move);
    BlockState victim = victimOf(move);
    if (victim != null && view.isInUse(victim)) {
      deferred = move;
      return;
    } else if (++fetchesSinceServing > patience) {
      String circling = "has started " + patience + " fetches";
      throw view.isReady()
          ? illegal(circling + " during one step, the last of", block.name, "")
          : illegal(circling + " without serving", view.current().name, "");
    }
    view.start(block, victim);
  }

  private BlockState blockOf(Move move) {
    BlockState block = directory.fetchable(move.block());
    if (block == null) {
      throw illegal(
          "fetches", move.block(), ", which it has not seen and no disk is known to hold");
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

  private @Nullable BlockState victimOf(Move move) {
    String name = move.evict();
    if (name == null) {
      if (view.freeSlots() == 0) {
        throw illegal("fetches", move.block(), " with no victim while the cache is full");
      }
      return null;
    }
    if (!view.isCached(name)) {
      BlockState known = directory.known(name);
      String place =
          known != null && known.unborn
              ? "yet to be created"
              : view.isArriving(name) ? "still being fetched" : "not in the cache";
      throw illegal("evicts", name, ", which is " + place);
    }
    return directory.known(name);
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
