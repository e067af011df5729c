package dev.stallion.internal.formats;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Blocks;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Trace;
import dev.stallion.core.Windows;
import dev.stallion.internal.io.MessageText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads one instance object, bare or as the field {@code instance} of a wrapper. A wrapper's other
 * fields are its owner's, apart from {@code name}.
 */
final class InstanceReader {
  private static final List<String> FIELDS =
      List.of(
          "model",
          "name",
          "cacheSize",
          "fetchTime",
          "fetchTimes",
          "compute",
          "tick",
          "disks",
          "diskOf",
          "sizes",
          "transferTime",
          "bandwidth",
          "queueDepth",
          "writeBack",
          "warmUp",
          "initialCache",
          "graph",
          "rounded",
          "requests",
          "steps");

  private final JsonReader json;
  private final DeviceReader device;
  private final Map<String, Integer> diskOf = new LinkedHashMap<>();
  private final List<String> initialCache = new ArrayList<>();
  private @Nullable String name;
  private Parameters parameters = Parameters.NONE;
  private final List<Time> fetchTimes = new ArrayList<>();
  private @Nullable Time compute;
  private @Nullable Time tick;
  private @Nullable StepsReader steps;

  private @Nullable Trace trace;

  private final Windows.Builder windows = Windows.builder();
  private boolean timed;

  private InstanceReader(JsonReader json) {
    this.json = json;
    device = new DeviceReader(json);
  }

  /** Reads an instance, or a list of them. */
  static List<Workload> readOneOrList(JsonReader json) {
    return json.isArray() ? json.list("instances", () -> read(json)) : List.of(read(json));
  }

  private static Workload read(JsonReader json) {
    String place = json.line();
    InstanceReader reader = new InstanceReader(json);
    reader.readObject(true);
    return reader.workload(place);
  }

  private void readObject(boolean mayWrap) {
    json.beginObject("an instance");
    InputException unknown = null;
    boolean wraps = false;
    while (json.nextField()) {
      String field = json.field();
      if (mayWrap && field.equals("instance")) {
        wraps = true;
        readObject(false);
      } else if (!FIELDS.contains(field)) {
        unknown = unknown == null ? unknownField(field) : unknown;
        json.skipValue();
      } else if (wraps && !field.equals("name")) {
        json.skipValue();
      } else if (!json.isNull() && !device.read(field)) {
        readField(field);
      }
    }
    if (unknown != null && !wraps) {
      throw unknown;
    }
  }

  private void readField(String field) {
    switch (field) {
      case "name" -> name = json.text(field);
      case "model" -> parameters = parameters.with(Settings.MODEL, readModel());
      case "cacheSize" -> parameters = parameters.with(Settings.CACHE_SIZE, readCacheSize());
      case "fetchTime", "fetchTimes" -> readFetchTimes(field);
      case "compute" -> compute = json.time(field);
      case "tick" -> tick = json.time(field);
      case "steps" -> steps = new StepsReader(json);
      case "warmUp" ->
          parameters = parameters.with(Settings.WARM_UP, StepCount.of(json.integer(field, 0)));
      case "disks" -> parameters = parameters.with(Settings.DISKS, json.integer(field, 1));
      case "diskOf" -> diskOf.putAll(json.map(field, () -> json.integer("a block's disk", 0)));
      case "initialCache" -> initialCache.addAll(json.blockNames(field));
      case "graph" -> parameters = parameters.with(Settings.GRAPH, readGraph());
      case "rounded" -> readRounded();
      case "requests" -> trace = readRequests();
      default -> throw unknownField(field);
    }
  }

  private CacheSize readCacheSize() {
    long size = json.whole("cacheSize");
    return CacheSize.of(size < 1 || size > 1L << 60 ? json.integer("cacheSize", 1) : size);
  }

  private void readFetchTimes(String field) {
    if (!fetchTimes.isEmpty()) {
      throw json.error("the instance has both fetchTime and fetchTimes; leave one out");
    }
    if (field.equals("fetchTime")) {
      fetchTimes.add(json.timeOrZero(field));
      return;
    }
    json.beginArray(field);
    while (json.nextElement()) {
      fetchTimes.add(json.timeOrZero("an entry of fetchTimes"));
      if (fetchTimes.size() > Instance.MAX_DISKS) {
        throw json.error("fetchTimes is longer than the most disks, " + Instance.MAX_DISKS);
      }
    }
  }

  private Model readModel() {
    String label = json.text("model");
    return Arrays.stream(Model.values())
        .filter(known -> known.toString().equalsIgnoreCase(label.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                json.error(
                    "there is no model %s; use one of %s"
                        .formatted(MessageText.quoted(label), Arrays.toString(Model.values()))));
  }

  private Trace readRequests() {
    json.beginArray("requests");
    Blocks.Builder blocks = Blocks.builder();
    IntArrayList ids = new IntArrayList();
    while (json.nextElement()) {
      if (ids.isEmpty()) {
        timed = json.isObject();
      }
      ids.add(timed ? readTimedRequest(blocks) : json.block("a request", blocks));
      json.requireRoom(ids.size() * (timed ? WindowTable.ENTRIES_PER_REQUEST : 1L), blocks.size());
    }
    return Trace.of(blocks.build(), ids.elements(), ids.size());
  }

  private int readTimedRequest(Blocks.Builder blocks) {
    json.beginObject("a request");
    int block = Blocks.NONE;
    BigDecimal deadline = null;
    BigDecimal evictTime = null;
    while (json.nextField()) {
      switch (json.field()) {
        case "block" -> block = json.block("block", blocks);
        case "deadline" -> deadline = json.decimal("deadline");
        case "evictTime" -> evictTime = json.decimal("evictTime");
        default -> throw json.unknownField("a request", "block, deadline and evictTime");
      }
    }
    if (block == Blocks.NONE || deadline == null || evictTime == null) {
      throw json.error("the request needs block, deadline and evictTime; add what is missing");
    }
    try {
      windows.add(deadline, evictTime);
    } catch (InputException e) {
      throw json.error(String.valueOf(e.getMessage()));
    }
    return block;
  }

  private void readRounded() {
    if (json.flag("rounded")) {
      windows.rounded();
    }
  }

  private AccessGraph readGraph() {
    json.beginArray("graph");
    AccessGraph.Builder edges = AccessGraph.builder();
    for (long count = 1; json.nextElement(); count++) {
      json.beginArray("an edge");
      List<String> ends = new ArrayList<>();
      while (ends.size() <= 2 && json.nextElement()) {
        ends.add(json.blockName("an end of an edge"));
      }
      if (ends.size() != 2) {
        throw json.error("an edge is two blocks; write it as [\"a\",\"b\"]");
      }
      edges.add(ends.get(0), ends.get(1));
      json.requireRoom(count * EdgeList.ENTRIES_PER_EDGE, 0);
    }
    return edges.build();
  }

  private InputException unknownField(String field) {
    String remedy =
        FIELDS.stream()
            .filter(known -> MessageText.key(known).equals(MessageText.key(field)))
            .findFirst()
            .map(known -> "write it as \"" + known + "\"")
            .orElse("the fields are " + String.join(", ", FIELDS));
    return json.error("an instance has no field " + MessageText.quoted(field) + "; " + remedy);
  }

  private Workload workload(String place) {
    Time stepUnit = null;
    if (steps != null && trace != null) {
      throw new InputException(place + ": the instance has both requests and steps; leave one out");
    } else if (steps != null && steps.hasComputeTimes()) {
      StepsReader.Timed own = steps.timed(compute);
      trace = own.trace();
      stepUnit = own.unit();
      compute = null;
    } else if (steps != null) {
      trace = steps.untimed();
    }
    if (trace == null) {
      throw new InputException(
          place + ": the instance has no requests; add a list such as \"requests\":[\"a\",\"b\"]");
    }
    try {
      trace = device.sized(trace);
      parameters =
          parameters
              .orElse(device.parameters(initialCache))
              .with(Settings.FETCH_TIMES, List.copyOf(fetchTimes))
              .with(Settings.COMPUTE, compute)
              .with(Settings.TICK, tick)
              .withStepUnit(stepUnit);
    } catch (InputException e) {
      throw new InputException(place + ": " + e.getMessage(), e);
    }
    Windows times = windows.build();
    boolean hasTimes =
        timed || times.isRounded() || (parameters.model() == Model.REALTIME && trace.length() == 0);
    return new Workload(
        place, name, trace, parameters, diskOf, initialCache, null, hasTimes ? times : null);
  }
}
