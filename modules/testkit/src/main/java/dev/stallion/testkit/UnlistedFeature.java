package dev.stallion.testkit;

import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.internal.core.Feature;

/** A feature that no method or checker lists, as a new one would be. */
public final class UnlistedFeature {
  private static final String BLOCK = "unlisted-feature";

  /** An instance has it if its first request is for a block of a special name. */
  public static final Feature FEATURE =
      new Feature(
          "blocks of another colour",
          in -> in.length() > 0 && in.blocks().name(in.request(0)).equals(BLOCK));

  private UnlistedFeature() {}

  /** Returns an instance that has this feature and no other. */
  public static Instance in(Model model) {
    Instance plain =
        model == Model.REALTIME
            ? Notation.realtime(2, "a[1,2) b[2,3)")
            : Notation.letters(model, 2, "ab").fetchTime(1).build();
    return plain.toBuilder().requests(BLOCK, "b").build();
  }
}
