package dev.stallion.internal.formats;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Bandwidth;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.text.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Those of some {@link Parameters} that describe a real device, as in docs/devices.md. */
public record DeviceParameters(Parameters all) {
  // The names of the values that only files give.
  static final String SIZES = "sizes";
  static final String TRANSFER_TIME = "transferTime";
  static final String WRITE_TRANSFER_TIME = "writeTransferTime";

  /** Its value is present just if there is write-back, and tells whether the data is durable. */
  static final String DURABLE = "durable";

  private static final List<Setting<Parameters, ?>> OF_WRITES =
      List.of(Settings.WRITE_TIME, Settings.WRITE_BANDWIDTH, Settings.LINK);

  private static final List<String> OF_LINKS =
      Stream.concat(
              Stream.concat(OF_WRITES.stream(), Stream.of(Settings.BANDWIDTH, Settings.QUEUE_DEPTH))
                  .map(Setting::name),
              Stream.of(TRANSFER_TIME, WRITE_TRANSFER_TIME, DURABLE))
          .toList();

  /** Tells whether anything is said of speed, queues or write-back. */
  public boolean describeLinks() {
    return !withoutLinks().equals(all);
  }

  /** Returns the parameters with nothing said of those. */
  public Parameters withoutLinks() {
    Parameters rest = all;
    for (String name : OF_LINKS) {
      rest = rest.with(name, null);
    }
    return rest;
  }

  /** Tells whether there is a bandwidth, which needs sizes in bytes. */
  public boolean hasBandwidth() {
    return all.get(Settings.BANDWIDTH).or(() -> all.get(Settings.WRITE_BANDWIDTH)).isPresent();
  }

  /** Tells whether a write or transfer time is in bare ticks, other than 0. */
  boolean hasBareTimes() {
    return Stream.of(all.get(Settings.WRITE_TIME), readTransfer(), writeTransfer())
        .flatMap(Optional::stream)
        .anyMatch(time -> !time.real() && time.amount() != 0);
  }

  void setOn(Instance.Builder builder) {
    all.<Map<String, Long>>get(SIZES).ifPresent(builder::sizes);
    all.get(Settings.QUEUE_DEPTH).ifPresent(builder::queueDepth);
    all.get(Settings.BANDWIDTH).ifPresent(builder::bandwidth);
    readTransfer().ifPresent(time -> time.given(builder::transferTime, builder::transferTime));
    Optional<Boolean> durable = all.get(DURABLE);
    if (durable.isPresent()) {
      builder.writeBack(writeBack(durable.get()));
      return;
    }
    for (Setting<Parameters, ?> setting : OF_WRITES) {
      if (all.get(setting).isPresent()) {
        throw new InputException(
            spell(
                "%s describes write-back, but there is none; add {writeBack}, or leave it out",
                Wording.setting(setting.name())));
      }
    }
  }

  private WriteBack writeBack(boolean durable) {
    WriteBack usual =
        WriteBack.defaults()
            .withDurable(durable)
            .withLink(all.get(Settings.LINK).orElse(WriteBack.Link.OWN));
    WriteBack timed =
        all.get(Settings.WRITE_TIME)
            .map(time -> time.given(usual::withWriteTime, usual::withWriteTime))
            .orElse(usual);
    return writeTransfer()
        .map(time -> time.given(timed::withTransferTime, timed::withTransferTime))
        .or(() -> all.get(Settings.WRITE_BANDWIDTH).map(timed::withBandwidth))
        .orElse(timed);
  }

  private Optional<Time> readTransfer() {
    return transfer(TRANSFER_TIME, Settings.BANDWIDTH);
  }

  private Optional<Time> writeTransfer() {
    return transfer(WRITE_TRANSFER_TIME, Settings.WRITE_BANDWIDTH);
  }

  /** Returns a file's transfer time, unless the user gave a bandwidth in its place. */
  private Optional<Time> transfer(String name, Setting<Parameters, Bandwidth> bandwidth) {
    return all.get(bandwidth).isPresent() ? Optional.empty() : all.get(name);
  }
}
