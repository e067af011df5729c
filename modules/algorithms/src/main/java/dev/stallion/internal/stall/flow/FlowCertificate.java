package dev.stallion.internal.stall.flow;

import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.internal.core.CertificateBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a sum of flows as a certificate: the windows, by their steps, and the strides. The rest
 * follows from them.
 */
final class FlowCertificate {
  private final Ticks ticks;
  private final Flow flow;
  private final CertificateBuilder.Table windows;

  /** Finds the window that a hop stands for, if created blocks can make that a shorter one. */
  private final @Nullable WindowScan scan;

  private int scanned;

  private FlowCertificate(
      Ticks ticks, WindowGains gains, Flow flow, CertificateBuilder.Table windows) {
    this.ticks = ticks;
    this.flow = flow;
    this.windows = windows;
    scan = ticks.instance.trace().createdBlocks() > 0 ? new WindowScan(gains) : null;
    if (scan != null) {
      scan.extend(0);
    }
  }

  /** Returns a certificate for an instance, which is that of the ticks but for its disks. */
  static Certificate of(
      String kind, Instance instance, Ticks ticks, WindowGains gains, List<Flow> flows) {
    boolean isList = instance.isClassic();
    CertificateBuilder certificate = new CertificateBuilder(kind, instance);
    if (!isList) {
      certificate.number("unit", ticks.unit);
    }
    CertificateBuilder.Table windows = certificate.table("windowFrom", "windowTo", "windowFlow");
    if (isList && gains.cacheSize == 1) {
      // These loops say that the only slot is in use during each request.
      for (int t = 0; t < ticks.gaps - 1; t++) {
        windows.add(t, t, 1);
      }
    }
    for (Flow flow : flows) {
      FlowCertificate writer = new FlowCertificate(ticks, gains, flow, windows);
      for (int word = 0; word < flow.used.words.length; word++) {
        writer.addWindows(word);
      }
    }
    CompactCounts[] strides =
        flows.stream().map(flow -> flow.strides).toArray(CompactCounts[]::new);
    certificate.strides(
        ticks.gaps - ticks.fetchTime,
        t -> {
          long units = 0;
          for (CompactCounts arriving : strides) {
            units += arriving.at(t);
          }
          return units;
        });
    return certificate.build();
  }

  /** Lists windows in order of their ends, which packs them well and spares the checker a sort. */
  private void addWindows(int word) {
    for (long gaps = flow.used.words[word]; gaps != 0; gaps &= gaps - 1) {
      int u = word << 6 | Long.numberOfTrailingZeros(gaps);
      for (int hop = flow.firstInto(u); hop != Flow.NO_HOP; hop = flow.nextInto(hop)) {
        int from = flow.from(hop) == Flow.ROOT ? Flow.ROOT : firstStep(flow.from(hop), u);
        int to = ticks.stepOf(u);
        if (from < to) {
          windows.add(from, to, flow.units(hop));
        }
      }
    }
  }

  /** Returns the step with which the window of a hop begins. */
  private int firstStep(int t, int u) {
    if (scan == null) {
      return ticks.stepOf(t);
    }
    while (scanned < u) {
      scan.start(scanned, 0);
      scan.extend(++scanned);
    }
    return ticks.stepOf(scan.latestFrom(t, u));
  }
}
