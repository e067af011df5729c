package dev.stallion.internal.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.compare.Entrant;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.internal.cli.verify.VerifyCommand;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.formats.ResultReader;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.Workload;
import dev.stallion.internal.io.Source;
import dev.stallion.internal.verification.Verdict;
import dev.stallion.internal.verification.Verifier;
import java.nio.file.Path;
import java.util.List;

/** Reads what a result, a table or a file claims, and verifies it. */
public final class Checks {
  private Checks() {}

  /** Returns the claims of a result, as its file would have them. */
  public static Claims ofResult(Result result) {
    return read(
        Source.of("the result", Json.stream(out -> ResultWriter.write(out, result, null)), UTF_8));
  }

  public static Claims ofTable(Frame schedule) {
    return read(schedule.source());
  }

  public static Claims ofFile(String path) {
    return read(Source.open(Path.of(path), null));
  }

  /** Returns the entrant that replays a schedule in a comparison. */
  public static Entrant entrant(String name, Claims claims) {
    return Entrant.schedule(name, claims.schedule(), ResultReader.declaredSlots(claims));
  }

  /** Returns what {@code verify --json} prints for claims that hold. */
  public static String verify(
      Workload workload, Claims given, boolean strict, Arguments arguments) {
    Instance instance = Inputs.instance(workload, arguments);
    Options allowance = arguments.options();
    Claims claims = allowance.speed().map(given::atSpeed).orElse(given);
    Verdict verdict =
        Verifier.check(
            instance, claims, allowance.extraSlots().orElse(ResultReader.declaredSlots(claims)));
    return Json.of(
        VerifyCommand.fields(workload, instance, strict ? verdict.requireComplete() : verdict));
  }

  private static Claims read(Source source) {
    try (source) {
      List<Claims> all = ResultReader.read(source);
      if (all.size() != 1) {
        throw new InputException(
            source.name() + " holds " + all.size() + " results; give a file with one");
      }
      return all.get(0);
    }
  }
}
