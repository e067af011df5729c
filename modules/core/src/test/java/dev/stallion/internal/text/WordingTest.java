package dev.stallion.internal.text;

import static dev.stallion.internal.text.Wording.spell;
import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class WordingTest {
  @Test
  void javaUsersSeeJavaNames() {
    assertEquals(
        "raise `blockSize`, or give `format=plain`, `Column.ID=3` or `recordSteps`",
        spell("raise {blockSize}, or give {format=plain}, {idColumn=%s} or {step=record}", 3));
    assertEquals("`cacheSize`", Wording.field("cacheSize"));
    assertEquals("", Wording.either("; {verbose} shows more", ""));
  }

  @Test
  void usersTextAndLoggersPlaceholdersStay() {
    assertEquals("{limit}.csv: give `limit`", spell("%s: give {limit}", "{limit}.csv"));
    assertEquals("{}: 10% of `limit`", spell("{}: 10% of {limit}"));
  }

  @Test
  void aFrontEndChoosesTheSpelling() {
    Wording.Dialect before = Wording.use((setting, value) -> "$" + setting.length() + value);
    try {
      assertEquals("give $6csv", spell("give {format=csv}"));
      assertEquals("disks, $5null", Wording.field("disks"));
    } finally {
      Wording.use(before);
    }
  }
}
