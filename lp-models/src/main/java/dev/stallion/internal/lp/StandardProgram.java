package dev.stallion.internal.lp;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Formulation;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.text.Wording;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Size;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Stallion's programs, each with what it proves and what rounding it costs. */
public enum StandardProgram {
  /** Each disk's unhidden fetch time, added up; see {@link CompactRows}. */
  INTERVAL("interval", Formulation.COMPACT),
  /** The same as published, with the same value; see {@link PaperRows}. */
  INTERVAL_PAPER("interval", Formulation.PAPER),
  /** Disks fetch in common rounds, with k + D − 1 slots; see {@link PaperRows}. */
  SYNCHRONIZED("synchronized", Formulation.PAPER),
  /** All disks fetch in every round, with k + D − 1 slots; see {@link CompactRows}. */
  LOCKSTEP("synchronized", Formulation.COMPACT),
  /** See {@link SharedStall}. */
  SHARED_STALL("shared-stall", null),
  /** See {@link ClockRows}. */
  CLOCK("clock", null),
  /**
   * The clock program in integers, whose value is the least stall with k slots. It alone takes
   * steps.
   */
  CLOCK_MIP("exact", null);

  /** Past this a solver's native memory, which the heap limit does not cover, runs to gigabytes. */
  private static final long MAX_NONZEROS = 20_000_000;

  /** The heap that a nonzero takes in the builder, the program and the backend's copy. */
  private static final long BYTES_PER_NONZERO = 100;

  private static final Set<Feature> LISTS = Set.of(Feature.SEVERAL_DISKS);

  private final String method;
  private final @Nullable Formulation formulation;

  StandardProgram(String method, @Nullable Formulation formulation) {
    this.method = method;
    this.formulation = formulation;
  }

  /** Returns the names of all programs. */
  public static List<String> names() {
    return Arrays.stream(values()).map(StandardProgram::toString).toList();
  }

  /** Returns the program with this name. */
  public static StandardProgram named(String name) {
    int index = names().indexOf(name);
    if (index < 0) {
      throw new InputException(
          "there is no program \"%s\"; use one of %s".formatted(name, String.join(", ", names())));
    }
    return values()[index];
  }

  /** Returns the program that a method and a formulation select, if any. */
  public static Optional<StandardProgram> ofMethod(String method, Formulation formulation) {
    return Arrays.stream(values())
        .filter(
            each ->
                each.method.equals(method) && each.formulation().orElse(formulation) == formulation)
        .findAny();
  }

  /** Refuses an instance that the programs do not describe. */
  public static void requireDescribed(Instance instance) {
    requireDescribed(instance, LISTS);
  }

  private static void requireDescribed(Instance instance, Set<Feature> supported) {
    if (instance.model() != Model.STALL) {
      throw new InputException(
          "the %s model has no linear programs; they are for the stall model"
              .formatted(instance.model()));
    }
    Optional<Feature> ofDevice = Feature.unsupported(instance, Feature.STEPS_ON_DISKS);
    if (ofDevice.isPresent()) {
      throw new InputException(
          "the linear programs do not handle %s; use %s"
              .formatted(ofDevice.get(), Wording.either("solve {method=auto}", "{method=auto}")));
    } else if (Feature.unsupported(instance, supported).isPresent()) {
      throw new InputException(
          "the linear programs are for requests of one block and one tick, with one fetch time; use "
              + Wording.either(
                  "solve {method=auto}, or export {program=clock-mip}",
                  "{method=auto}, or the program clock-mip"));
    }
  }

  /** Returns the method that solves this program. */
  public String method() {
    return method;
  }

  /** Returns the formulation that selects it, if its method has two. */
  public Optional<Formulation> formulation() {
    return Optional.ofNullable(formulation);
  }

  /** Tells whether all disks fetch in common rounds, for which the program has k + D − 1 slots. */
  public boolean isSynchronized() {
    return this == LOCKSTEP || this == SYNCHRONIZED;
  }

  public boolean isInteger() {
    return this == CLOCK_MIP;
  }

  /** Returns an upper bound on the size, in O(n) time and without building the program. */
  public Size size(Instance instance) {
    requireDescribed(instance, this == CLOCK_MIP ? Feature.STEPS_ON_DISKS : LISTS);
    DiskGroups groups = groups(instance);
    return switch (this) {
      case INTERVAL, LOCKSTEP -> CompactRows.size(groups);
      case INTERVAL_PAPER, SYNCHRONIZED -> PaperRows.size(groups);
      case SHARED_STALL -> SharedStall.size(groups);
      case CLOCK, CLOCK_MIP -> ClockRows.size(groups);
    };
  }

  /**
   * Builds the program.
   *
   * @throws LimitException if it is too large, before anything is allocated for it
   */
  public BuiltProgram build(Instance instance) {
    return build(instance, Control.unlimited()).orElseThrow();
  }

  /** Does the same, unless the control stops it. */
  public Optional<BuiltProgram> build(Instance instance, Control control) {
    requireRoom(instance);
    return control
        .unlessStopped(() -> assemble(instance, control))
        .filter(built -> !control.stopped());
  }

  private BuiltProgram assemble(Instance instance, Control control) {
    DiskGroups groups = groups(instance);
    ProgramBuilder lp =
        Program.builder(toString().replaceFirst("-(paper|mip)", "").replace('-', '_'))
            .checking(control::requireRunning);
    ProgramRows rows =
        switch (this) {
          case INTERVAL, LOCKSTEP -> new CompactRows(lp, groups);
          case INTERVAL_PAPER, SYNCHRONIZED -> new PaperRows(lp, groups);
          case SHARED_STALL -> new SharedStall(lp, groups);
          case CLOCK, CLOCK_MIP -> new ClockRows(lp, groups);
        };
    Program program = (isInteger() ? lp.allIntegers() : lp).minimise(rows.cost()).build();
    // The interval LP may count one unit of stall once for each disk in use.
    int divisor = this == INTERVAL || this == INTERVAL_PAPER ? Math.max(1, groups.count()) : 1;
    int slots = extraSlots(groups.instance());
    Optional<ScheduleEmbedding> embedding =
        groups.isShared() || !groups.hasUnitSteps()
            ? Optional.empty()
            : Optional.of(new ScheduleEmbedding(program, groups, rows));
    return new BuiltProgram(
        program, groups, Optional.of(rows), embedding, Optional.of(this), divisor, slots);
  }

  /** Returns the name used in files and on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private DiskGroups groups(Instance instance) {
    return isSynchronized() ? DiskGroups.shared(instance) : DiskGroups.separate(instance);
  }

  /** Returns the most slots beyond k that a rounded point needs. */
  int extraSlots(Instance instance) {
    return (instance.disks() - 1) * (this == SYNCHRONIZED ? 3 : this == LOCKSTEP ? 2 : 1);
  }

  /** Refuses a program that is too large, from its stated size. */
  public void requireRoom(Instance instance) {
    Size size = size(instance);
    boolean overLimit = size.nonzeros() > MAX_NONZEROS;
    if (!overLimit && size.nonzeros() * BYTES_PER_NONZERO <= Runtime.getRuntime().maxMemory()) {
      return;
    }
    String cheaper =
        switch (this) {
          case INTERVAL_PAPER, SYNCHRONIZED -> spell("{formulation=compact} or ");
          case SHARED_STALL -> spell("{method=clock} or ");
          case INTERVAL, LOCKSTEP, CLOCK, CLOCK_MIP -> "";
        };
    throw new LimitException(
        "the %s program would have up to %s, which is over %s use %s%s"
            .formatted(
                this,
                size,
                overLimit
                    ? String.format(Locale.ROOT, "the limit of %,d nonzeros;", MAX_NONZEROS)
                    : "what the heap holds; raise -Xmx in JAVA_OPTS, or",
                cheaper,
                spell(instance.disks() == 1 ? "{method=flow}" : "{method=sweep}")));
  }
}
