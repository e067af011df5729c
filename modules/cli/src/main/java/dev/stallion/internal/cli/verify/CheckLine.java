package dev.stallion.internal.cli.verify;

import dev.stallion.internal.cli.text.ProgressLine;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.verification.common.CheckProgress;

/**
 * Shows how far a check has got: on a terminal in one line, and elsewhere, if it is long, by
 * tenths.
 */
final class CheckLine implements CheckProgress, AutoCloseable {
  /** This many states take seconds. */
  private static final long LONG_CHECK = 200_000_000;

  private final ProgressLine<String> line =
      new ProgressLine<>("verifying", (text, seconds) -> seconds + " s  " + text);
  private long tenths = -1;

  @Override
  public void accept(long done, long total) {
    String text =
        "checked %s%% of the diagram's %s states"
            .formatted(100 * done / total, MessageText.grouped(total));
    line.accept(text);
    if (!ProgressLine.isWanted() && total >= LONG_CHECK && 10 * done / total > tenths) {
      tenths = 10 * done / total;
      System.err.println("stallion: " + text);
    }
  }

  @Override
  public void close() {
    line.close();
  }
}
