package dev.stallion.internal.verification;

import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.InstanceDigest;
import dev.stallion.internal.core.WarmUp;
import dev.stallion.internal.verification.common.CheckProgress;
import dev.stallion.internal.verification.common.Entries;
import dev.stallion.internal.verification.common.Proof;
import java.util.Optional;

/** Checks that a certificate is for this instance, and hands it to the checker for its kind. */
public final class Certificates {
  private Certificates() {}

  /**
   * Returns the lower bound that a certificate proves for this instance. One that was made for a
   * larger cache will do, since more slots never raise the optimum.
   */
  public static long provedBound(Instance instance, Certificate certificate) {
    return proof(instance, certificate, CheckProgress.NONE).bound();
  }

  /** Returns that bound, and the value of a linear program if the certificate proves one. */
  static Proof proof(Instance whole, Certificate certificate, CheckProgress progress) {
    Instance instance = WarmUp.rest(whole);
    Entries entries = new Entries(certificate, progress);
    long stated = entries.number("cacheSize");
    // Wherever slots and a fetch time describe the instance, a certificate states those.
    boolean device = instance.needsDeviceModel();
    long own = device ? instance.capacity() : instance.cacheSize();
    long unit = device ? 1 : instance.largestSize();
    long most = device && instance.hasSizes() ? Long.MAX_VALUE : Integer.MAX_VALUE;
    if (stated < own || stated > Math.min(most, (1L << 60) / unit)) {
      requireSame(entries, "cacheSize", own);
    }
    requireSame(
        entries,
        "fetchTime",
        device ? instance.readTimes().longestLatency() : instance.longestFetchTime());
    requireSame(entries, "disks", instance.disks());
    Instance roomy =
        stated == own ? instance : instance.toBuilder().cacheSize(stated * unit).build();
    if (!certificate.instanceDigest().equals(InstanceDigest.of(roomy))) {
      throw entries.invalid(
          "was made for other requests, another layout or another initial cache;"
              + " give the same input options as when solving");
    }

    try {
      Proof proof = Verifier.rules(instance).proof(roomy, entries);
      return stated == own ? proof : new Proof(proof.bound(), proof.source(), Optional.empty());
    } catch (ArithmeticException e) {
      throw new VerificationException("the certificate's sums do not fit in 64 bits", e);
    }
  }

  private static void requireSame(Entries entries, String name, long actual) {
    long stated = entries.number(name);
    if (stated != actual) {
      throw entries.invalid("was made for " + name + " " + stated + ", not " + actual);
    }
  }
}
