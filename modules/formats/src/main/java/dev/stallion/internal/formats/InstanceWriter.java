package dev.stallion.internal.formats;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.Use;
import dev.stallion.core.Windows;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.ResultSchema;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes instance files. */
public final class InstanceWriter {
  private InstanceWriter() {}

  /** Writes an instance as one line of JSON. */
  public static void write(OutputStream out, Instance instance) {
    fields(null, instance).writeLine(out);
  }

  /** Writes the requested blocks' names, one a line, which is a plain trace. */
  public static void writePlain(OutputStream out, Trace trace) throws IOException {
    Writer lines = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
    for (int t = 0; t < trace.length(); t++) {
      lines.append(trace.blocks().name(trace.block(t))).append('\n');
    }
    lines.flush();
  }

  /** Returns an instance's fields, after its name if it has one. The long ones are streamed. */
  public static Fields fields(@Nullable String name, Instance instance) {
    Blocks blocks = instance.blocks();
    Fields fields =
        new Fields()
            .put("name", Optional.ofNullable(name))
            .put(ResultSchema.MODEL, instance, instance)
            .putAll(ResultSchema.PARAMETERS, instance, instance)
            .put("tick", instance.tick().map(Time::of));
    if (instance.disks() > 1) {
      fields.put("diskOf", byBlock(blocks, instance::diskOf));
    }
    if (instance.hasSizes()) {
      fields.put("sizes", byBlock(blocks, instance::sizeOf));
    }
    fields.put("writeBack", instance.writeBack().map(back -> writeBack(instance, back)));
    fields.put("graph", instance.graph().map(InstanceWriter::edges));
    if (instance.windows().isPresent()) {
      return fields.put("requests", Fields.list(instance.length(), t -> timedRequest(instance, t)));
    }
    fields.put("initialCache", names(blocks, instance.initialCache()));
    if (!needsSteps(instance)) {
      return fields.put(
          "requests", Fields.list(instance.length(), t -> blocks.name(instance.request(t))));
    }
    return fields.put("steps", steps(instance));
  }

  /** Tells whether an instance has more to say than a list of requests can. */
  public static boolean needsSteps(Instance instance) {
    return Feature.STEPS.isIn(instance)
        || Feature.COMPUTE_TIMES.isIn(instance)
        || instance.trace().count(Use.READ) < instance.length();
  }

  /** Returns a real-time request's block and window. */
  static Fields timedRequest(Instance instance, int position) {
    Windows windows = instance.windows().orElseThrow();
    return new Fields()
        .put("block", instance.blocks().name(instance.request(position)))
        .put("deadline", windows.deadline(position))
        .put("evictTime", windows.evictTime(position));
  }

  /** Leaves out the times that are the reads', so that they follow if a user changes those. */
  private static Fields writeBack(Instance instance, WriteBack back) {
    TransferTimes reads = instance.readTimes();
    TransferTimes writes = instance.writeTimes();
    Fields fields = new Fields();
    if (IntStream.range(0, instance.disks()).anyMatch(d -> reads.latency(d) != writes.latency(d))) {
      fields.put("writeTime", writes.longestLatency());
    }
    if (!reads.ticksPerUnit().equals(writes.ticksPerUnit())
        || !reads.bandwidth().equals(writes.bandwidth())) {
      fields
          .put("transferTime", ResultSchema.transferTime(writes))
          .put("bandwidth", writes.bandwidth());
    }
    return fields.put("link", back.link()).put("durable", back.isDurable());
  }

  private static Fields.Streamed steps(Instance instance) {
    Steps steps = instance.steps();
    return Fields.list(
        steps.count(),
        step -> {
          int[] positions = IntStream.range(steps.start(step), steps.end(step)).toArray();
          int[] ids = Arrays.stream(positions).map(instance::request).toArray();
          return new Fields()
              .put("blocks", names(instance.blocks(), ids))
              .put("compute", steps.compute(step))
              .put("creates", used(instance, positions, Use.CREATE))
              .put("writes", used(instance, positions, Use.CHANGE));
        });
  }

  /** Returns the blocks that have some use among these positions, if there are any. */
  private static Optional<Fields.Streamed> used(Instance instance, int[] positions, Use use) {
    int[] ids =
        Arrays.stream(positions)
            .filter(t -> instance.use(t) == use)
            .map(instance::request)
            .toArray();
    return ids.length == 0 ? Optional.empty() : Optional.of(names(instance.blocks(), ids));
  }

  private static Fields.Streamed byBlock(Blocks blocks, IntToLongFunction value) {
    return json -> {
      json.writeStartObject();
      for (int block = 0; block < blocks.size(); block++) {
        json.writeNumberProperty(blocks.name(block), value.applyAsLong(block));
      }
      json.writeEndObject();
    };
  }

  private static Fields.Streamed edges(AccessGraph graph) {
    return Fields.list(
        graph.edges(), edge -> names(graph.blocks(), graph.tail(edge), graph.head(edge)));
  }

  private static Fields.Streamed names(Blocks blocks, int... ids) {
    return Fields.list(ids.length, i -> blocks.name(ids[i]));
  }
}
