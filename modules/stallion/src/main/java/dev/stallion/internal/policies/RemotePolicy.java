package dev.stallion.internal.policies;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.Step;
import dev.stallion.internal.io.Words;
import dev.stallion.internal.stall.simulator.PolicyFault;
import dev.stallion.policy.CacheView;
import dev.stallion.policy.Move;
import dev.stallion.policy.Policy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A policy that tells a program what happens, and asks it for moves, as docs/protocol.md says. */
final class RemotePolicy implements Policy {
  private static final int VERSION = 1;
  private static final int MOST_QUESTIONS = 1_000_000;

  private final String name;
  private final Wire wire;
  private final List<String> arriving = new ArrayList<>();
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
  }

  private void greet(CacheView now) {
    wire.line("stallion").word(VERSION).end();
    String answer = answer();
    if (!answer.equals("ready " + VERSION)) {
      throw new PolicyFault(
          answer.matches("ready [0-9]+")
              ? "speaks version %s of the protocol, and this release speaks %s"
                  .formatted(answer.substring("ready ".length()), VERSION)
              : "greeted with %s, not \"ready %s\"".formatted(Words.quoted(answer), VERSION));
    }
    wire.line("machine").word(now.slots()).word(now.disks());
    IntStream.range(0, now.disks()).forEach(disk -> wire.word(now.fetchTimeOf(disk)));
    wire.end();
    now.initialCache().forEach(block -> wire.line("arrived").word(Tokens.of(block)).end());
  }

  private void announceArrivals(CacheView now) {
    for (int i = 0; i < arriving.size(); i++) {
      if (now.isCached(arriving.get(i))) {
        wire.line("arrived").word(Tokens.of(arriving.remove(i--))).end();
      }
    }
  }

  private void announceSteps(CacheView now) {
    List<Step> visible = now.steps();
    for (announced = Math.max(announced, now.step());
        announced - now.step() < visible.size();
        announced++) {
      Step step = visible.get(announced - now.step());
      wire.line("step").word(announced).word(step.compute());
      step.blocks().forEach(block -> wire.word(Tokens.of(block)));
      wire.end();
      step.creates().forEach(block -> wire.line("creates").word(Tokens.of(block)).end());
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
      } else if (!words[0].equals("disk") || words.length != 2) {
        throw new PolicyFault(
            "answered %s, not \"wait\", \"fetch BLOCK [VICTIM]\" or \"disk BLOCK\"; print anything else to standard error"
                .formatted(Words.quoted(answer)));
      }
      wire.line("disk");
      number(now.diskOf(Tokens.name(words[1])));
      wire.end();
    }
    throw new PolicyFault("asked " + Words.grouped(MOST_QUESTIONS) + " questions without a move");
  }

  private String answer() {
    try {
      return wire.answer();
    } catch (Wire.Closed closed) {
      throw new PolicyFault(wire.fate() + " before it answered");
    }
  }
}
