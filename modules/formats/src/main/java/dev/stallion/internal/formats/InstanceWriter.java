package dev.stallion.internal.formats;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.Windows;
import dev.stallion.internal.core.ResultSchema;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import tools.jackson.core.JsonGenerator;

/** Writes instance files. */
public final class InstanceWriter {
  private InstanceWriter() {}

  /** Writes an instance as one line of JSON. */
  public static void write(OutputStream out, Instance instance) {
    JsonLine.write(out, json -> writeFields(json, instance));
  }

  /** Writes an instance's fields into an open object. */
  public static void writeFields(JsonGenerator json, Instance instance) {
    Blocks blocks = instance.blocks();
    new Fields()
        .put(ResultSchema.MODEL, instance, instance)
        .putAll(ResultSchema.PARAMETERS, instance, instance)
        .writeInto(json);
    instance.tick().ifPresent(tick -> json.writeStringProperty("tick", Time.of(tick).toString()));
    if (instance.disks() > 1) {
      json.writeObjectPropertyStart("diskOf");
      for (int block = 0; block < blocks.size(); block++) {
        json.writeNumberProperty(blocks.name(block), instance.diskOf(block));
      }
      json.writeEndObject();
    }
    instance.graph().ifPresent(graph -> writeGraph(json, graph));
    if (instance.windows().isEmpty()) {
      writeNames(json, "initialCache", blocks, instance.initialCache());
      if (instance.steps().isClassic() && instance.trace().createdBlocks() == 0) {
        writeNames(json, "requests", blocks, instance.trace().toArray());
      } else {
        writeSteps(json, instance);
      }
      return;
    }
    json.writeArrayPropertyStart("requests");
    for (int t = 0; t < instance.length(); t++) {
      json.writeStartObject();
      timedRequest(instance, t).writeInto(json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Returns a real-time request's block and window. */
  static Fields timedRequest(Instance instance, int position) {
    Windows windows = instance.windows().orElseThrow();
    return new Fields()
        .put("block", instance.blocks().name(instance.request(position)))
        .put("deadline", windows.deadline(position))
        .put("evictTime", windows.evictTime(position));
  }

  private static void writeSteps(JsonGenerator json, Instance instance) {
    Steps steps = instance.steps();
    BitSet used = new BitSet();
    json.writeArrayPropertyStart("steps");
    for (int step = 0; step < steps.count(); step++) {
      int[] ids =
          IntStream.range(steps.start(step), steps.end(step)).map(instance::request).toArray();
      int[] created =
          Arrays.stream(ids).filter(id -> instance.isCreated(id) && !used.get(id)).toArray();
      Arrays.stream(created).forEach(used::set);
      json.writeStartObject();
      writeNames(json, "blocks", instance.blocks(), ids);
      json.writeNumberProperty("compute", steps.compute(step));
      if (created.length > 0) {
        writeNames(json, "creates", instance.blocks(), created);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeGraph(JsonGenerator json, AccessGraph graph) {
    json.writeArrayPropertyStart("graph");
    for (int edge = 0; edge < graph.edges(); edge++) {
      json.writeStartArray();
      json.writeString(graph.blocks().name(graph.tail(edge)));
      json.writeString(graph.blocks().name(graph.head(edge)));
      json.writeEndArray();
    }
    json.writeEndArray();
  }

  private static void writeNames(JsonGenerator json, String field, Blocks blocks, int[] ids) {
    json.writeArrayPropertyStart(field);
    for (int id : ids) {
      json.writeString(blocks.name(id));
    }
    json.writeEndArray();
  }
}
