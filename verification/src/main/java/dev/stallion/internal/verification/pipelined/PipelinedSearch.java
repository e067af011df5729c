package dev.stallion.internal.verification.pipelined;

import dev.stallion.core.Instance;
import dev.stallion.internal.verification.common.BlockSets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * The optimum of the pipelined model by plain breadth-first search over ticks, in each of which the
 * disk may do nothing, or start to fetch any absent block with any victim. It takes time
 * exponential in the number of blocks.
 */
public final class PipelinedSearch {
  /** The complete blocks as a bit set, and the fetches under way, oldest first. */
  private record State(int served, long cached, List<Flight> flights) {}

  private record Flight(long block, int ticksLeft) {}

  private PipelinedSearch() {}

  /** Returns the least stall with exactly k slots, for an instance of at most 64 blocks. */
  public static long optimum(Instance instance) {
    return optimum(instance, Long.MAX_VALUE).orElseThrow();
  }

  /** Returns the least stall, or nothing if finding it takes more than this many steps. */
  public static OptionalLong optimum(Instance instance, long steps) {
    if (instance.blocks().size() > Long.SIZE) {
      return OptionalLong.empty();
    }
    List<State> now = List.of(new State(0, BlockSets.of(instance.initialCache()), List.of()));
    Set<State> seen = new HashSet<>(now);
    long stepsLeft = steps;
    long time = 0;
    for (; now.stream().allMatch(state -> state.served() < instance.length()); time++) {
      List<State> next = new ArrayList<>();
      for (State state : now) {
        List<State> choices = choices(instance, state);
        stepsLeft -= choices.size() * (1L + state.flights().size());
        if (stepsLeft < 0) {
          return OptionalLong.empty();
        }
        choices.stream().map(choice -> tick(instance, choice)).filter(seen::add).forEach(next::add);
      }
      now = next;
    }
    return OptionalLong.of(time - instance.length());
  }

  private static List<State> choices(Instance instance, State state) {
    List<State> choices = new ArrayList<>(List.of(state));
    long present = state.cached() | state.flights().stream().mapToLong(Flight::block).sum();
    for (long block : BlockSets.members(BlockSets.all(instance) & ~present)) {
      List<Flight> flights = new ArrayList<>(state.flights());
      flights.add(new Flight(block, instance.fetchTime()));
      for (long rest : BlockSets.withRoom(instance, state.cached(), state.flights().size())) {
        choices.add(new State(state.served(), rest, flights));
      }
    }
    return choices;
  }

  private static State tick(Instance instance, State state) {
    long cached = state.cached();
    int served = state.served() + (int) (cached >>> instance.request(state.served()) & 1);
    List<Flight> flights = new ArrayList<>();
    for (Flight flight : state.flights()) {
      if (flight.ticksLeft() == 1) {
        cached |= flight.block();
      } else {
        flights.add(new Flight(flight.block(), flight.ticksLeft() - 1));
      }
    }
    return new State(served, cached, flights);
  }
}
