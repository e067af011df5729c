package dev.stallion.internal.formats;

import dev.stallion.core.Bandwidth;
import dev.stallion.core.Blocks;
import dev.stallion.core.InputException;
import dev.stallion.core.Trace;
import dev.stallion.internal.io.MessageText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the fields of an instance that describe a real device. */
final class DeviceReader {
  private static final int ENTRIES_PER_SIZE = 24;

  private final JsonReader json;
  private Parameters parameters = Parameters.NONE;
  private @Nullable Map<String, Long> sizes;

  DeviceReader(JsonReader json) {
    this.json = json;
  }

  /** Reads the value of a field, and tells whether it is one of the device's. */
  boolean read(String field) {
    switch (field) {
      case "sizes" -> sizes = readSizes();
      case "transferTime", "bandwidth" ->
          readSpeed(field, DeviceParameters.TRANSFER_TIME, Settings.BANDWIDTH);
      case "queueDepth" ->
          parameters = parameters.with(Settings.QUEUE_DEPTH, json.integer(field, 1));
      case "writeBack" -> readWriteBack();
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Returns a trace with the sizes, if there are any. */
  Trace sized(Trace trace) {
    Blocks blocks = trace.blocks();
    return sizes == null ? trace : trace.withSizes(block -> sizeOf(blocks.name(block)));
  }

  /** Returns the parameters, among them the sizes of the initial blocks, which a trace may lack. */
  Parameters parameters(List<String> initialCache) {
    if (sizes == null) {
      return parameters;
    }
    Map<String, Long> initial = new HashMap<>();
    initialCache.forEach(name -> initial.put(name, sizeOf(name)));
    return parameters.with(DeviceParameters.SIZES, initial);
  }

  private long sizeOf(String block) {
    Long size = sizes == null ? null : sizes.get(block);
    if (size == null) {
      throw new InputException(
          "block %s has no size; list every block in sizes".formatted(MessageText.quoted(block)));
    }
    return size;
  }

  private Map<String, Long> readSizes() {
    json.beginObject("sizes");
    Map<String, Long> all = new HashMap<>();
    while (json.nextField()) {
      String block = json.field();
      long size = json.whole("a block's size");
      if (size < 1) {
        throw json.error(
            "the size of block %s is %s; it must be at least 1"
                .formatted(MessageText.quoted(block), size));
      }
      all.put(block, size);
      json.requireRoom((long) ENTRIES_PER_SIZE * all.size(), 0);
    }
    return all;
  }

  private void readWriteBack() {
    json.beginObject("writeBack");
    boolean durable = false;
    while (json.nextField()) {
      String field = json.field();
      if (json.isNull()) {
        continue;
      }
      switch (field) {
        case "writeTime" ->
            parameters = parameters.with(Settings.WRITE_TIME, json.timeOrZero(field));
        case "transferTime", "bandwidth" ->
            readSpeed(field, DeviceParameters.WRITE_TRANSFER_TIME, Settings.WRITE_BANDWIDTH);
        case "link" -> readText(field, Settings.LINK);
        case "durable" -> durable = json.flag(field);
        default ->
            throw json.unknownField(
                "writeBack", "writeTime, transferTime, bandwidth, link and durable");
      }
    }
    parameters = parameters.with(DeviceParameters.DURABLE, durable);
  }

  private void readSpeed(
      String field, String transferTime, Setting<Parameters, Bandwidth> bandwidth) {
    if (parameters.get(transferTime).isPresent() || parameters.get(bandwidth).isPresent()) {
      throw json.error("transferTime and bandwidth are both given; leave one out");
    } else if (field.equals("bandwidth")) {
      readText(field, bandwidth);
    } else {
      parameters = parameters.with(transferTime, json.timeOrZero(field));
    }
  }

  private <T> void readText(String field, Setting<Parameters, T> setting) {
    String text = json.text(field);
    try {
      parameters = parameters.with(setting, setting.type().parser().apply(text));
    } catch (InputException e) {
      throw json.error(field + ": " + e.getMessage());
    }
  }
}
