package dev.stallion.internal.lp;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.lp.Program;
import java.util.Optional;

/**
 * A program for one instance, with the way back from its points to schedules.
 *
 * @param standard which of Stallion's programs this is, unless it is a user's or has been changed
 * @param divisor by what to divide the value for a lower bound on the stall with k slots
 * @param extraSlots the most slots beyond k that a part of the decomposition needs
 */
public record BuiltProgram(
    Program program,
    DiskGroups groups,
    Optional<FetchVariables> fetchVariables,
    Optional<ScheduleEmbedding> embedding,
    Optional<StandardProgram> standard,
    int divisor,
    int extraSlots) {
  public Instance instance() {
    return groups.instance();
  }

  /** Returns the same for a program that is derived from this one, and so is not trusted. */
  public BuiltProgram changedTo(Program changed) {
    return new BuiltProgram(
        changed, groups, fetchVariables, embedding, Optional.empty(), divisor, extraSlots);
  }

  /** Returns the fetch variables, which a user's program may lack. */
  public FetchVariables requireFetchVariables() {
    return fetchVariables.orElseThrow(
        () ->
            new InputException(
                "the %s program does not say which variables are its fetches; name them with withCurves"
                    .formatted(program.name())));
  }
}
