package dev.stallion.internal.verification.common;

/** Hears now and then how far a long check of a certificate has got. */
public interface CheckProgress {
  /** Hears nothing. */
  CheckProgress NONE = (done, total) -> {};

  /** Hears that so many of a diagram's states have been visited. */
  void accept(long done, long total);
}
