package dev.stallion.internal.cli.text;

import dev.stallion.internal.io.MessageText;

/** Text for people: labelled lines, with their values in one column. */
public final class Facts {
  private static final int LABEL_WIDTH = 14;

  private final StringBuilder text = new StringBuilder();

  /** Adds a line; an empty label continues the one above. */
  public Facts add(String label, String value) {
    text.append(label).append(" ".repeat(Math.max(1, LABEL_WIDTH - label.length())));
    text.append(MessageText.printable(value)).append('\n');
    return this;
  }

  public Facts add(String label, long value) {
    return add(label, MessageText.grouped(value));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
