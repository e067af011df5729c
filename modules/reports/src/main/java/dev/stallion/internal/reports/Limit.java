package dev.stallion.internal.reports;

import java.util.Locale;

/** What can keep a step waiting on a device. */
enum Limit {
  BANDWIDTH("a link was busy moving data"),
  QUEUE("a link moved nothing, and its full queue had held operations back"),
  LATENCY("a link moved nothing while operations waited out their latency"),
  SPACE("a link caught up on time that it had idled for lack of room in the cache"),
  /** No limit of the device. */
  SCHEDULE("no operation had been started");

  /** What was so while a schedule stalled for it. */
  final String evidence;

  Limit(String evidence) {
    this.evidence = evidence;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
