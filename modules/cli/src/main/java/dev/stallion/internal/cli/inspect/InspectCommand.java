package dev.stallion.internal.cli.inspect;

import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.core.Use;
import dev.stallion.internal.cli.options.InstanceOptions;
import dev.stallion.internal.cli.options.OutputOptions;
import dev.stallion.internal.cli.options.ReadOptions;
import dev.stallion.internal.cli.text.Facts;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.traces.Reading;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Shows how a file is read and what it holds, without solving anything. */
@Command(
    name = "inspect",
    description = "Show a file's format, size, devices, reuse, and what was skipped.")
public final class InspectCommand implements Runnable {
  private static final int DEVICES_SHOWN = 10;

  @CommandLine.Parameters(
      paramLabel = "FILE",
      description = "A trace or instances; - is standard input.")
  private Path file = Source.STANDARD;

  @Mixin private InstanceOptions instanceOptions = new InstanceOptions();
  @Mixin private OutputOptions output = new OutputOptions();
  @Mixin private ReadOptions reader = new ReadOptions();

  @Override
  public void run() {
    Parameters parameters = instanceOptions.parameters(reader.encoding());
    String gap = "";
    for (Workload workload : reader.read(file).workloads()) {
      Profile profile = Profile.of(workload, parameters);
      if (output.json()) {
        fields(workload, profile).writeLine(System.out);
      } else {
        System.out.print(gap + describe(workload, profile));
        gap = "\n";
      }
    }
  }

  private static Facts describe(Workload workload, Profile profile) {
    Reading reading = workload.reading();
    Trace trace = workload.trace();
    Facts facts = new Facts().add("input", workload.title()).add("format", Summary.format(reading));
    if (reading != null) {
      if (!reading.packing().isEmpty()) {
        facts.add("packing", String.join(", ", reading.packing()));
      }
      reading
          .units()
          .forEach(
              (name, bytes) ->
                  facts.add(name.replace("Unit", " unit"), MessageText.count(bytes, "byte")));
      facts.add("records", reading.records());
    }
    facts.add("requests", trace.length()).add("blocks", trace.distinctBlocks());
    Steps steps = trace.steps();
    if (!steps.hasOneRequestEach()) {
      facts.add(
          "steps",
          (trace.hasSizes() ? "%s of up to %s" : "%s of up to %s, which is the least k")
              .formatted(
                  MessageText.grouped(steps.count()), MessageText.count(steps.widest(), "block")));
    }
    if (trace.createdBlocks() > 0) {
      facts.add("created", MessageText.count(trace.createdBlocks(), "block"));
    }
    if (trace.count(Use.CHANGE) > 0 || trace.createsAfterFirstUse()) {
      facts.add(
          "writes",
          "%s of a whole block, and %s of a part"
              .formatted(
                  MessageText.grouped(trace.count(Use.CREATE)),
                  MessageText.grouped(trace.count(Use.CHANGE))));
    }
    SizeProfile.of(trace).ifPresent(sizes -> facts.add("sizes", sizes.text()));
    times(workload).ifPresent(times -> facts.add("times", describe(times)));
    profile.cacheSize().ifPresent(slots -> facts.add("cache size", slots));
    facts.add(
        "reuse",
        "%s requested more than once; %s sequential"
            .formatted(
                MessageText.count(profile.reusedBlocks(), "block"),
                share(profile.sequentialRequests(), trace)));
    facts.add(
        "cold misses",
        "%s, which no schedule avoids".formatted(share(profile.unavoidableMisses(), trace)));
    facts.add("devices", devices(profile.devices(), profile.requestsByDevice()));
    facts.add("layout", profile.layout().toString());
    for (int disk = 0; disk < profile.requestsByDisk().size(); disk++) {
      facts.add(
          "disk " + disk,
          share(profile.requestsByDisk().get(disk), trace)
              + ", "
              + MessageText.count(profile.blocksByDisk().get(disk), "block"));
    }
    Map<String, Long> skipped = reading == null ? Map.of() : reading.skipped();
    skipped.forEach(
        (reason, count) -> facts.add("skipped", reason + ": " + MessageText.grouped(count)));
    return skipped.isEmpty() ? facts.add("skipped", "nothing") : facts;
  }

  private static Optional<Reading.TimeSpan> times(Workload workload) {
    return Optional.ofNullable(workload.reading()).flatMap(Reading::times);
  }

  private static String describe(Reading.TimeSpan times) {
    String span =
        times.inSeconds()
            ? RealTimes.exact(times.length())
            : times.length().toPlainString() + " of their units";
    String use;
    if (times.used()) {
      use = "used as timestamps";
    } else if (times.restart() > 0) {
      use =
          "not used, and they start again with the run at line %s, so split the file there before you give --timestamps"
              .formatted(times.restart());
    } else if (times.backwardSteps() > 0) {
      use =
          "not used, and they run backwards %s, so sort the records before you give --timestamps"
              .formatted(MessageText.count(times.backwardSteps(), "time"));
    } else {
      use = "not used unless you give --timestamps" + (times.inSeconds() ? "" : " and --time-unit");
    }
    String column =
        times.column().isEmpty() ? "" : "in " + MessageText.quoted(times.column()) + ", ";
    return column + "span " + span + "; " + use;
  }

  private static String share(int requests, Trace trace) {
    double percent = 100.0 * requests / Math.max(1, trace.length());
    return "%s (%s%%)"
        .formatted(MessageText.count(requests, "request"), Summary.decimal(percent, 1));
  }

  private static String devices(int named, Map<String, Integer> requests) {
    if (requests.isEmpty()) {
      return named == 0 ? "none named" : MessageText.grouped(named);
    }
    String busiest =
        requests.entrySet().stream()
            .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
            .limit(DEVICES_SHOWN)
            .map(device -> device.getKey() + " (" + MessageText.grouped(device.getValue()) + ")")
            .collect(Collectors.joining(", "));
    return "%s, of which %s with requests: %s%s"
        .formatted(
            MessageText.grouped(named),
            MessageText.grouped(requests.size()),
            busiest,
            requests.size() > DEVICES_SHOWN ? ", ..." : "");
  }

  private static Fields fields(Workload workload, Profile profile) {
    Trace trace = workload.trace();
    Fields fields =
        new Fields()
            .put("name", Optional.ofNullable(workload.name()))
            .putAll(ResultWriter.input(workload.reading()))
            .put("packing", Optional.ofNullable(workload.reading()).map(Reading::packing))
            .put("requests", trace.length())
            .put("blocks", trace.distinctBlocks())
            .put("steps", trace.steps().count())
            .put("widestStep", trace.steps().widest())
            .put("createdBlocks", trace.createdBlocks());
    if (trace.count(Use.CHANGE) > 0 || trace.createsAfterFirstUse()) {
      fields.put("creations", trace.count(Use.CREATE)).put("changes", trace.count(Use.CHANGE));
    }
    SizeProfile.of(trace).ifPresent(sizes -> fields.putAll(sizes.fields()));
    times(workload)
        .ifPresent(
            times ->
                fields
                    .put(
                        times.inSeconds() ? "timeSpanSeconds" : "timeSpan",
                        new Fields.Numeral(times.length().toPlainString()))
                    .put("timesRunBackwards", times.backwardSteps()));
    return fields
        .put("cacheSize", profile.cacheSize())
        .put("unavoidableMisses", profile.unavoidableMisses())
        .put("reusedBlocks", profile.reusedBlocks())
        .put("sequentialRequests", profile.sequentialRequests())
        .put("devices", profile.devices())
        .put("layout", profile.layout())
        .put("disks", profile.requestsByDisk().size())
        .put("requestsByDisk", profile.requestsByDisk())
        .put("blocksByDisk", profile.blocksByDisk())
        .put("requestsByDevice", Fields.of(profile.requestsByDevice()));
  }
}
