package dev.stallion.internal.bridge;

import dev.stallion.core.Blocks;
import dev.stallion.core.Events;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Fills NumPy's arrays of int64, which Python has made of the right length. */
public final class Exports {
  private static final List<Events.Kind> KINDS = List.of(Events.Kind.values());

  private Exports() {}

  /** Tells whether every block's name is a plain number, of at most 63 bits. */
  public static boolean areNumbers(Blocks blocks) {
    return blocks.deviceNames().isEmpty()
        && IntStream.range(0, blocks.size())
            .allMatch(id -> blocks.isNumbered(id) && blocks.number(id) >= 0);
  }

  public static void numbers(Blocks blocks, ByteBuffer numbers) {
    fill(numbers, blocks::number);
  }

  /** Returns the blocks' names, as a list in JSON. */
  public static String names(Blocks blocks) {
    return Json.of(
        new Fields()
            .put("names", IntStream.range(0, blocks.size()).mapToObj(blocks::name).toList()));
  }

  public static void requests(Trace trace, ByteBuffer ids) {
    fill(ids, trace::block);
  }

  public static void stepEnds(Steps steps, ByteBuffer ends) {
    fill(ends, steps::end);
  }

  public static void schedule(
      Schedule schedule, ByteBuffer starts, ByteBuffer blocks, ByteBuffer victims) {
    fill(starts, schedule::start);
    fill(blocks, schedule::block);
    fill(victims, schedule::victim);
  }

  /** Returns the number of a schedule's events, or −1 if its fetches say all, as in a file. */
  public static int countEvents(Instance instance, Schedule schedule) {
    if (!ResultSchema.needsEvents(instance, schedule)) {
      return -1;
    }
    int count = 0;
    for (Events events = schedule.events(instance); events.next(); ) {
      count++;
    }
    return count;
  }

  /**
   * Gives each event's kind as its index in {@link #kinds}, and returns the table of the blocks.
   */
  public static Blocks events(
      Instance instance,
      Schedule schedule,
      ByteBuffer starts,
      ByteBuffer blocks,
      ByteBuffer kinds) {
    LongBuffer start = Buffers.longs(starts);
    LongBuffer block = Buffers.longs(blocks);
    LongBuffer kind = Buffers.longs(kinds);
    Events events = schedule.events(instance);
    while (events.next()) {
      start.put(events.time());
      block.put(events.block());
      kind.put(KINDS.indexOf(events.kind()));
    }
    return events.blocks();
  }

  public static List<String> kinds() {
    return KINDS.stream().map(kind -> kind.name().toLowerCase(Locale.ROOT)).toList();
  }

  private static void fill(ByteBuffer array, IntToLongFunction value) {
    LongBuffer cells = Buffers.longs(array);
    for (int i = 0; i < cells.limit(); i++) {
      cells.put(i, value.applyAsLong(i));
    }
  }
}
