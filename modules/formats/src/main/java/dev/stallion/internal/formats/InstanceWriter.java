package dev.stallion.internal.formats;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.core.Windows;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.References;
import dev.stallion.internal.core.ResultSchema;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
      fields.put("diskOf", diskOf(instance));
    }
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
    return Stream.of(Feature.STEPS, Feature.COMPUTE_TIMES, Feature.CREATED_BLOCKS)
        .anyMatch(feature -> feature.isIn(instance));
  }

  /** Returns a real-time request's block and window. */
  static Fields timedRequest(Instance instance, int position) {
    Windows windows = instance.windows().orElseThrow();
    return new Fields()
        .put("block", instance.blocks().name(instance.request(position)))
        .put("deadline", windows.deadline(position))
        .put("evictTime", windows.evictTime(position));
  }

  private static Fields.Streamed steps(Instance instance) {
    Steps steps = instance.steps();
    int[] first = References.first(instance);
    return Fields.list(
        steps.count(),
        step -> {
          int[] ids =
              IntStream.range(steps.start(step), steps.end(step)).map(instance::request).toArray();
          int[] created =
              Arrays.stream(ids)
                  .filter(id -> instance.isCreated(id) && first[id] >= steps.start(step))
                  .toArray();
          Fields fields =
              new Fields()
                  .put("blocks", names(instance.blocks(), ids))
                  .put("compute", steps.compute(step));
          return created.length == 0
              ? fields
              : fields.put("creates", names(instance.blocks(), created));
        });
  }

  private static Fields.Streamed diskOf(Instance instance) {
    return json -> {
      json.writeStartObject();
      for (int block = 0; block < instance.blocks().size(); block++) {
        json.writeNumberProperty(instance.blocks().name(block), instance.diskOf(block));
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
