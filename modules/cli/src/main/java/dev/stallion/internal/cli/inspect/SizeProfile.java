package dev.stallion.internal.cli.inspect;

import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.internal.formats.CacheSize;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.io.MessageText;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The sizes of a trace's requested blocks.
 *
 * @param total the size of all distinct blocks together
 * @param largestStep the most that one step needs, which is the least cache size
 */
record SizeProfile(long smallest, long largest, long total, long largestStep) {
  static Optional<SizeProfile> of(Trace trace) {
    if (!trace.hasSizes() || trace.length() == 0) {
      return Optional.empty();
    }
    Steps steps = trace.steps();
    LongSummaryStatistics all = sizes(trace, 0, trace.length());
    long largestStep =
        IntStream.range(0, steps.count())
            .mapToLong(step -> sizes(trace, steps.start(step), steps.end(step)).getSum())
            .max()
            .orElseThrow();
    return Optional.of(
        new SizeProfile(all.getMin(), all.getMax(), CacheSize.footprint(trace), largestStep));
  }

  private static LongSummaryStatistics sizes(Trace trace, int from, int to) {
    LongSummaryStatistics sizes = new LongSummaryStatistics();
    for (int position = from; position < to; position++) {
      sizes.accept(trace.sizeOf(trace.block(position)));
    }
    return sizes;
  }

  String text() {
    return "%s to %s, and %s in all; the least cache size is %s"
        .formatted(
            MessageText.grouped(smallest),
            MessageText.grouped(largest),
            MessageText.grouped(total),
            MessageText.grouped(largestStep));
  }

  Fields fields() {
    return new Fields()
        .put("smallestSize", smallest)
        .put("largestSize", largest)
        .put("totalSize", total)
        .put("leastCacheSize", largestStep);
  }
}
