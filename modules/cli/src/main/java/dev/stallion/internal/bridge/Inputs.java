package dev.stallion.internal.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.Stallion;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.cli.text.Summary;
import dev.stallion.internal.formats.InputFile;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.Settings;
import dev.stallion.internal.formats.TraceSettings;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.generators.Generated;
import dev.stallion.internal.generators.Generators;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.text.Wording;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes workloads of whatever Python holds its requests in, and instances of workloads. */
public final class Inputs {
  /** The reading settings that mean something without a file or a table. */
  private static final Set<String> FOR_ANY_TRACE = Set.of("blockSize", "create", "writeBack");

  private Inputs() {}

  public static List<Workload> file(String path, Arguments arguments) {
    String model = Settings.MODEL.name();
    List<String> models = arguments.among(Settings.parameters()).getOrDefault(model, List.of());
    return InputFile.read(
            Path.of(path),
            arguments.reading(),
            models.size() == 1 ? Settings.MODEL.parse(models.get(0)) : null)
        .workloads();
  }

  public static Path path(String file) {
    return Path.of(file);
  }

  public static boolean isGenerator(String name) {
    return Generators.isSpec(name);
  }

  public static Workload generated(String spec) {
    Generated made = Generators.generate(spec);
    return Workload.of(made.spec(), made.trace(), made.instance());
  }

  public static Workload table(Frame frame, Arguments arguments) {
    try (Source source = frame.source()) {
      return InputFile.read(source, arguments.reading().withHeader(true).withDelimiter(',')).only();
    }
  }

  /** Returns the workload of an array, whose steps end before these positions if there are any. */
  public static Workload array(Column requests, @Nullable ByteBuffer stepEnds) {
    Trace trace = requests.trace();
    if (stepEnds != null) {
      LongBuffer given = Buffers.longs(stepEnds);
      int[] ends = new int[given.limit()];
      Arrays.setAll(ends, step -> (int) given.get(step));
      trace = trace.withSteps(Steps.of(ends));
    }
    return Workload.of("the requests", trace);
  }

  /** Returns the workload of what an instance file would hold. */
  public static Workload json(String text) {
    return instanceFile(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  public static Workload of(Instance instance) {
    return instanceFile(Json.stream(out -> InstanceWriter.write(out, instance)));
  }

  /** Applies the reading settings to a workload that no file or table stands behind. */
  public static Workload reread(Workload workload, Arguments arguments) {
    for (String name : arguments.among(TraceSettings.ALL).keySet()) {
      if (!FOR_ANY_TRACE.contains(name)) {
        throw new InputException(
            Wording.setting(name) + " says how to read a file or a DataFrame; leave it out here");
      }
    }
    TraceOptions options = arguments.reading();
    return workload
        .withTrace(
            options.createsAtFirstUse()
                ? workload.trace().withCreated(block -> true)
                : workload.trace())
        .with(options);
  }

  public static Workload withInitialCache(Workload workload, String[] names) {
    return workload.withInitialCache(List.of(names));
  }

  public static Instance instance(Workload workload, Arguments arguments) {
    return workload.instance(arguments.parameters());
  }

  /** Returns what an instance file would hold. */
  public static String text(Instance instance) {
    return Json.text(out -> InstanceWriter.write(out, instance));
  }

  public static void save(Instance instance, String path) {
    Stallion.write(instance, Path.of(path));
  }

  /** Tells how a workload was read, if it was. */
  public static String reading(Workload workload) {
    return Optional.ofNullable(workload.reading()).map(Summary::format).orElse("");
  }

  private static Workload instanceFile(InputStream json) {
    try (Source source = Source.of("the instance", json, UTF_8)) {
      return InputFile.read(source, TraceOptions.defaults().withFormat(InputFile.INSTANCE)).only();
    }
  }
}
