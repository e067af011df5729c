package dev.stallion;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Claims;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.internal.formats.InputFile;
import dev.stallion.internal.formats.InstanceWriter;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.ResultReader;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.formats.SolutionFiles;
import dev.stallion.internal.generators.Generators;
import dev.stallion.internal.io.AtomicFile;
import dev.stallion.internal.io.Compression;
import dev.stallion.internal.lp.LpSolving;
import dev.stallion.internal.lp.OutsidePoint;
import dev.stallion.internal.methods.Methods;
import dev.stallion.internal.verification.Verdict;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.lp.Point;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramFormat;
import dev.stallion.lp.Solution;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Reads, solves and verifies instances. All methods are safe to call from several threads.
 *
 * <pre>{@code
 * Instance instance = Instance.builder()
 *     .requests("a", "b", "c", "g", "a", "b", "g", "h").initialCache("a", "b", "c", "d")
 *     .cacheSize(4).fetchTime(5).build();
 * Result result = Stallion.solve(instance);
 * System.out.println(result.status() + ", stall " + result.stall()); // optimal, stall 3
 * }</pre>
 */
public final class Stallion {
  private Stallion() {}

  /** Returns the best schedule that the default method finds with k slots, and a lower bound. */
  public static Result solve(Instance instance) {
    return solve(instance, Options.defaults());
  }

  /**
   * Runs a method and verifies its answer.
   *
   * @throws InputException if the options do not suit the instance
   * @throws LimitException if the instance is too large for the method, or a backend fails
   * @throws VerificationException if the answer fails its check
   */
  public static Result solve(Instance instance, Options options) {
    return Methods.named(instance.model(), options.method()).solve(instance, options);
  }

  /**
   * Replays a schedule from any source, allowing it this many slots beyond k.
   *
   * @throws InputException if the number of slots is negative
   * @throws VerificationException at the first violation, with its time and block
   */
  public static Score verify(Instance instance, Schedule schedule, int extraSlots) {
    if (extraSlots < 0) {
      throw new InputException("extraSlots is " + extraSlots + "; it must be at least 0");
    }
    return Verifier.replay(instance, schedule, extraSlots);
  }

  /**
   * Checks a result file, or a bare schedule in JSON or CSV: it replays the schedule with the extra
   * slots that the file declares, and checks the file's figures and certificate. A claim that no
   * file can prove, such as a bound found by search, is logged as a warning. If the file rightly
   * says that requests are unmet, the score is a {@link Result} that lists them and has no figures.
   *
   * @throws InputException if the file is malformed, or does not hold exactly one result
   * @throws VerificationException at the first violation or false claim
   */
  public static Score verify(Instance instance, Path file) {
    List<Claims> all = ResultReader.read(file, null);
    if (all.size() != 1) {
      throw new InputException(file + " holds " + all.size() + " results; give a file with one");
    }
    Verdict verdict = Verifier.check(instance, all.get(0), ResultReader.declaredSlots(all.get(0)));
    verdict.unchecked().forEach(LoggerFactory.getLogger(Stallion.class)::warn);
    return verdict.score();
  }

  /**
   * Reads a JSON file that holds one instance.
   *
   * @throws InputException if the file is missing, malformed or incomplete
   */
  public static Instance readInstance(Path file) {
    TraceOptions json = TraceOptions.defaults().withFormat(InputFile.INSTANCE);
    return InputFile.read(file, json).only().instance(Parameters.NONE);
  }

  /** Reads a trace file of any known format and compression, with the default options. */
  public static Trace readTrace(Path file) {
    return readTrace(file, TraceOptions.defaults());
  }

  /**
   * Reads a trace file of any known format and compression.
   *
   * @throws InputException if the file is missing or malformed, or has two possible readings
   * @throws LimitException if a line, a record or the whole trace is too large
   */
  public static Trace readTrace(Path file, TraceOptions options) {
    return InputFile.read(file, options).only().trace();
  }

  /**
   * Starts an instance from a generator's spec, such as {@code zipf:n=1000,blocks=100,seed=7}. One
   * of the papers' families is complete. For any other, set the cache size and the fetch time.
   *
   * @throws InputException if the name or a parameter is unknown, or a value is out of range
   */
  public static Instance.Builder generate(String spec) {
    return Generators.generate(spec).toBuilder();
  }

  /**
   * Writes a program for another solver, in the LP format if the file's name ends in .lp, and else
   * in MPS. The file is replaced whole or not at all.
   *
   * @throws InputException if the file cannot be written
   */
  public static void export(Program program, Path file) {
    boolean lp = Compression.plainName(file.toString()).endsWith("." + ProgramFormat.LP);
    AtomicFile.write(
        file,
        out -> {
          Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
          program.write(lp ? ProgramFormat.LP : ProgramFormat.MPS, text);
          text.flush();
        });
  }

  /**
   * Reads a point of a program from a solution file of Stallion, CBC, CLP, HiGHS, SCIP or Gurobi.
   *
   * @throws InputException if the file is malformed, or is for another program
   */
  public static Point readPoint(Program program, Path file) {
    return OutsidePoint.of(program, SolutionFiles.read(file, null));
  }

  /**
   * Writes a solution's objective, values and duals as JSON, under the names that an export has.
   *
   * @throws InputException if the solution has no point, or the file cannot be written
   */
  public static void write(Solution solution, Path file) {
    NamedValues named =
        LpSolving.named(solution)
            .orElseThrow(
                () -> new InputException("the solution has no point to write; it is " + solution));
    AtomicFile.write(file, out -> SolutionFiles.write(out, named));
  }

  /**
   * Writes an instance as JSON. The file is replaced whole or not at all.
   *
   * @throws InputException if the file cannot be written
   */
  public static void write(Instance instance, Path file) {
    AtomicFile.write(file, out -> InstanceWriter.write(out, instance));
  }

  /**
   * Writes a result as JSON, with its schedule and certificate. The file is replaced whole or not
   * at all.
   *
   * @throws InputException if the file cannot be written
   */
  public static void write(Result result, Path file) {
    AtomicFile.write(file, out -> ResultWriter.write(out, result, null));
  }
}
