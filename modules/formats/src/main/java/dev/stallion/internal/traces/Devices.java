package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The devices that a trace names, and those that the user keeps. */
final class Devices {
  private static final int SHOWN = 8;

  private final String file;
  private final Set<String> wanted;
  private final Set<String> seen = new LinkedHashSet<>();
  private @Nullable String last;
  private final boolean filtering;
  private boolean keepsLast = true;

  Devices(String file, List<String> wanted) {
    this.file = file;
    filtering = !wanted.isEmpty();
    this.wanted =
        wanted.stream()
            .map(Devices::comparable)
            .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Notes a record's device, and tells whether it is kept. */
  boolean keeps(@Nullable String device) {
    if (device == null && filtering) {
      throw new InputException(spell("%s: this trace names no devices; leave out {device}", file));
    } else if (device != null && !device.equals(last)) {
      last = device;
      String name = filtering ? comparable(device) : device;
      seen.add(name);
      keepsLast = !filtering || wanted.contains(name);
    }
    return keepsLast;
  }

  /** Devices 1 and 1.0 are one, but in 8,0 a comma parts a major number from a minor one. */
  private static String comparable(String device) {
    return device.contains(",") ? device : Numerals.canonical(device);
  }

  int count() {
    return seen.size();
  }

  /** Warns of each wanted device that the whole file lacks, and fails if it lacks them all. */
  void reportMissing(ReadingLog log) {
    for (String device : wanted) {
      if (!seen.contains(device)) {
        String problem = "no record is on device " + MessageText.quoted(device);
        if (!seen.isEmpty() && Collections.disjoint(seen, wanted)) {
          List<String> examples = seen.stream().limit(SHOWN).toList();
          throw new InputException(
              spell(
                  "%s: %s; give {device} one of the trace's, such as %s",
                  file, problem, MessageText.printable(String.join(" or ", examples))));
        }
        log.warn(problem);
      }
    }
  }
}
