package dev.stallion.core;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How changed blocks are written back to their disks. A block that a step changes or creates is
 * <em>dirty</em> until a write of it has ended, and may not be evicted while its data is needed.
 *
 * <pre>{@code
 * WriteBack.defaults().withBandwidth(Bandwidth.parse("1GB/s")).withDurable(true)
 * }</pre>
 */
public final class WriteBack {
  /** Which link the writes use. */
  public enum Link {
    /** Each disk has a second link and queue for writes, as PCIe has. */
    OWN,
    /** Writes take turns with fetches, in one queue. */
    SHARED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private static final WriteBack DEFAULTS = new WriteBack(null, null, Link.OWN, false);

  private final Timing.@Nullable Given writeTime;
  private final Timing.@Nullable Speed speed;
  private final Link link;
  private final boolean durable;

  private WriteBack(
      Timing.@Nullable Given writeTime, Timing.@Nullable Speed speed, Link link, boolean durable) {
    this.writeTime = writeTime;
    this.speed = speed;
    this.link = link;
    this.durable = durable;
  }

  /**
   * Returns writes that take as long as fetches, on their own link, of data that is not durable.
   */
  public static WriteBack defaults() {
    return DEFAULTS;
  }

  /** Returns a copy with this latency of a write, in ticks. */
  public WriteBack withWriteTime(long ticks) {
    return new WriteBack(Timing.Given.ticks(ticks), speed, link, durable);
  }

  /** Returns a copy with this latency of a write. */
  public WriteBack withWriteTime(Duration time) {
    return new WriteBack(Timing.Given.realOrZero(time), speed, link, durable);
  }

  /** Returns a copy in which a write takes so many ticks on the link for each unit of size. */
  public WriteBack withTransferTime(long ticks) {
    return new WriteBack(writeTime, Timing.Speed.of(Timing.Given.ticks(ticks)), link, durable);
  }

  /** Returns a copy in which a write takes this time on the link for each unit of size. */
  public WriteBack withTransferTime(Duration time) {
    return new WriteBack(writeTime, Timing.Speed.of(Timing.Given.realOrZero(time)), link, durable);
  }

  /** Returns a copy with this bandwidth of writes, in place of a transfer time. */
  public WriteBack withBandwidth(Bandwidth bandwidth) {
    return new WriteBack(writeTime, Timing.Speed.of(bandwidth), link, durable);
  }

  /** Returns a copy whose writes use this link. */
  public WriteBack withLink(Link link) {
    return new WriteBack(writeTime, speed, requireNonNull(link, "link"), durable);
  }

  /** Returns a copy in which a block's data is still needed after its last use, or is not. */
  public WriteBack withDurable(boolean durable) {
    return new WriteBack(writeTime, speed, link, durable);
  }

  /** Returns the link that writes use. */
  public Link link() {
    return link;
  }

  /** Tells whether writes take turns with fetches. */
  public boolean isShared() {
    return link == Link.SHARED;
  }

  /**
   * Tells whether a dirty block must be written before it is evicted even if it has no next use.
   */
  public boolean isDurable() {
    return durable;
  }

  /** Returns the times of writes, where those that were not given are the reads'. */
  Timing.Direction times(Timing.Direction reads) {
    return new Timing.Direction(
        requireNonNullElse(writeTime, reads.latency()), requireNonNullElse(speed, reads.speed()));
  }
}
