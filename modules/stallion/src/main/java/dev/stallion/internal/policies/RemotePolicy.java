package dev.stallion.internal.policies;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.Options;
import dev.stallion.core.Step;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.stall.simulator.PolicyFault;
import dev.stallion.policy.CacheView;
import dev.stallion.policy.Move;
import dev.stallion.policy.Policy;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A policy that tells a program what happens, and asks it for moves, as docs/protocol.md says. */
final class RemotePolicy implements Policy {
  private static final int VERSION = 1;
  private static final int MOST_QUESTIONS = 1_000_000;

  private final String name;
  private final Wire wire;
  private final Set<String> arriving = new LinkedHashSet<>();
  // The blocks whose size has been sent, and the writes whose end has not.
  private final Set<String> measured = new HashSet<>();
  private final Set<String> writing = new LinkedHashSet<>();
  private long seed;
  private boolean device;
  private @Nullable CacheView view;
  private int announced;

  RemotePolicy(String name, Wire wire) {
    this.name = name;
    this.wire = wire;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public void useSeed(long given) {
    seed = given;
  }

  @Override
  public Optional<Move> idle(CacheView now) {
    return decide(now);
  }

  @Override
  public Optional<Move> decide(CacheView now) {
    if (view == null) {
      view = now;
      greet(now);
    }
    announceArrivals(now);
    announceSteps(now);
    if (device) {
      wire.line("room").word(now.freeSpace());
      IntStream.range(0, now.disks()).forEach(disk -> wire.word(now.inFlight(disk)));
      wire.end();
    }
    wire.line("ask").word(now.time()).word(now.step()).word(now.freeSlots());
    hint(now, now.nextMissing());
    hint(now, now.furthestCached());
    wire.end();
    // The timeout runs from the question to the move, whatever the program asks in between.
    wire.startWait();
    Optional<Move> move = readMove(now);
    wire.endWait();
    return move;
  }

  @Override
  public void served(String block) {
    // The first question comes at time 0, before any request is served.
    CacheView now = requireNonNull(view);
    announceArrivals(now);
    announceSteps(now);
    wire.line("served").word(Tokens.of(block)).end();
    if (device && now.writeBack().isPresent()) {
      wire.line(now.isDirty(block) ? "dirty" : "clean").word(Tokens.of(block)).end();
    }
  }

  private void greet(CacheView now) {
    wire.line("stallion").word(VERSION).end();
    String answer = answer();
    if (!answer.equals("ready " + VERSION)) {
      throw new PolicyFault(
          answer.matches("ready [0-9]+")
              ? "speaks version %s of the protocol, and this release speaks %s"
                  .formatted(answer.substring("ready ".length()), VERSION)
              : "greeted with %s, not \"ready %s\"".formatted(MessageText.quoted(answer), VERSION));
    }
    wire.line("machine").word(now.slots()).word(now.disks());
    IntStream.range(0, now.disks()).forEach(disk -> wire.word(now.fetchTimeOf(disk)));
    wire.end();
    // The usual seed goes without saying.
    if (seed != Options.defaults().seed()) {
      wire.line("seed").word(seed).end();
    }
    device =
        now.capacity() != now.slots()
            || now.queueDepth() > 1
            || now.writeBack().isPresent()
            || now.latencyOf(0) != now.fetchTimeOf(0);
    if (device) {
      wire.line("device").word(now.capacity()).word(now.queueDepth());
      wire.word(now.writeBack().map(writes -> writes.link().toString()).orElse(Tokens.NONE));
      IntStream.range(0, now.disks()).forEach(disk -> wire.word(now.latencyOf(disk)));
      wire.end();
    }
    announceSizes(now, now.initialCache());
    now.initialCache().forEach(block -> wire.line("arrived").word(Tokens.of(block)).end());
  }

  private void announceSizes(CacheView now, List<String> blocks) {
    for (String block : blocks) {
      if (device && measured.add(block)) {
        wire.line("size").word(Tokens.of(block)).word(now.sizeOf(block));
        wire.word(now.transferTimeOf(block)).end();
      }
    }
  }

  private void announceArrivals(CacheView now) {
    announce("arrived", arriving, now::isCached);
    announce("clean", writing, block -> !now.isDirty(block));
  }

  /** Sends a line for each of these blocks that has ended its wait, and forgets it. */
  private void announce(String line, Set<String> waiting, Predicate<String> hasEnded) {
    for (Iterator<String> blocks = waiting.iterator(); blocks.hasNext(); ) {
      String block = blocks.next();
      if (hasEnded.test(block)) {
        wire.line(line).word(Tokens.of(block)).end();
        blocks.remove();
      }
    }
  }

  private void announceSteps(CacheView now) {
    List<Step> visible = now.steps();
    for (announced = Math.max(announced, now.step());
        announced - now.step() < visible.size();
        announced++) {
      Step step = visible.get(announced - now.step());
      announceSizes(now, step.blocks());
      wire.line("step").word(announced).word(step.compute());
      step.blocks().forEach(block -> wire.word(Tokens.of(block)));
      wire.end();
      step.creates().forEach(block -> wire.line("creates").word(Tokens.of(block)).end());
      step.writes().forEach(block -> wire.line("writes").word(Tokens.of(block)).end());
    }
  }

  private void hint(CacheView now, Optional<String> block) {
    OptionalInt use = block.isPresent() ? now.nextUse(block.get()) : OptionalInt.empty();
    wire.word(block.map(Tokens::of).orElse(Tokens.NONE));
    number(use);
  }

  private void number(OptionalInt number) {
    wire.word(number.isPresent() ? Integer.toString(number.getAsInt()) : Tokens.NONE);
  }

  private Optional<Move> readMove(CacheView now) {
    for (int questions = 0; questions < MOST_QUESTIONS; questions++) {
      String answer = answer();
      String[] words = answer.split(" ", -1);
      if (answer.equals("wait")) {
        return Optional.empty();
      } else if (words[0].equals("fetch") && (words.length == 2 || words.length == 3)) {
        boolean evicts = words.length == 3 && !words[2].equals(Tokens.NONE);
        arriving.add(Tokens.name(words[1]));
        return Optional.of(new Move(Tokens.name(words[1]), evicts ? Tokens.name(words[2]) : null));
      }
      String block = words.length == 2 ? Tokens.name(words[1]) : "";
      switch (words.length == 2 ? words[0] : "") {
        case "evict" -> {
          return Optional.of(Move.evicting(block));
        }
        case "write" -> {
          writing.add(block);
          return Optional.of(Move.writing(block));
        }
        case "disk" -> {
          wire.line("disk");
          number(now.diskOf(block));
          wire.end();
        }
        case "writable" -> wire.line("writable").word(now.canWrite(block) ? "yes" : "no").end();
        default ->
            throw new PolicyFault(
                "answered %s, not \"wait\", \"fetch BLOCK [VICTIM]\" or %s; print anything else to standard error"
                    .formatted(
                        MessageText.quoted(answer),
                        device
                            ? "\"evict\", \"write\", \"writable\" or \"disk\" with a block"
                            : "\"disk BLOCK\""));
      }
    }
    throw new PolicyFault(
        "asked " + MessageText.grouped(MOST_QUESTIONS) + " questions without a move");
  }

  private String answer() {
    try {
      return wire.answer();
    } catch (Wire.Closed closed) {
      throw new PolicyFault(wire.fate() + " before it answered");
    }
  }
}
