package dev.stallion.internal.verification.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.CertificateBuilder;
import dev.stallion.internal.verification.Certificates;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomDevices;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Whatever a certificate says, it is refused or proves at most the optimum. */
class DeviceCertificatesTest {
  @Test
  void aSearchConfirmsTheOptimumAndRefutesMore() {
    for (Golden golden : Golden.devices()) {
      Instance instance = golden.instance();
      assertEquals(
          golden.stall(), Certificates.provedBound(instance, search(instance, golden.stall())));
      String message =
          assertThrows(
                  VerificationException.class,
                  () -> Certificates.provedBound(instance, search(instance, golden.stall() + 1)))
              .getMessage();
      assertTrue(message.endsWith("but a schedule stalls " + golden.stall()), message);
    }
  }

  @Test
  void aSearchOfALargeInstanceIsALimitAndNoVerdict() {
    Instance instance = RandomDevices.draw(new Random(1), 1, 80, 400);
    assertThrows(
        LimitException.class, () -> Certificates.provedBound(instance, search(instance, 1)));
  }

  @Test
  void noWindowsOrPricesProveTooMuch() {
    Random random = new Random(1);
    int tightWindows = 0;
    int positivePrices = 0;
    for (Golden golden : Golden.devices()) {
      for (int attempt = 0; attempt < 60; attempt++) {
        long byWindows = proved(golden, () -> windows(golden.instance(), random));
        tightWindows += byWindows > 0 && byWindows == golden.stall() ? 1 : 0;
        positivePrices += proved(golden, () -> prices(golden.instance(), random)) > 0 ? 1 : 0;
      }
    }
    assertTrue(tightWindows > 20 && positivePrices > 200, tightWindows + " and " + positivePrices);
  }

  private static long proved(Golden golden, Supplier<Certificate> certificate) {
    try {
      long bound = Certificates.provedBound(golden.instance(), certificate.get());
      assertTrue(bound <= golden.stall(), golden.name());
      return bound;
    } catch (VerificationException refused) {
      return 0;
    }
  }

  private static Certificate search(Instance instance, long stall) {
    CertificateBuilder certificate = new CertificateBuilder("search", instance);
    certificate.number("stall", stall);
    return certificate.build();
  }

  /** Returns windows that are mostly in order, and now and then overlap. */
  private static Certificate windows(Instance instance, Random random) {
    CertificateBuilder certificate = new CertificateBuilder("windows", instance);
    CertificateBuilder.Table table =
        certificate.table("windowWrites", "windowDisk", "windowFrom", "windowTo");
    for (int from = -1; from < instance.steps().count() - 1; ) {
      int to = random.nextInt(from + 1, instance.steps().count());
      boolean writes = instance.writeBack().isPresent() && random.nextInt(3) == 0;
      table.add(writes ? 1 : 0, random.nextInt(-1, instance.disks()), from, to);
      from = random.nextInt(8) == 0 ? to - 1 : to;
    }
    return certificate.build();
  }

  /** Returns prices that are now and then too high. */
  private static Certificate prices(Instance instance, Random random) {
    CertificateBuilder certificate = new CertificateBuilder("prices", instance);
    int queue = random.nextInt(2);
    int scale = 2 * (queue == 1 ? instance.queueDepth() : 1);
    certificate.number("scale", scale);
    certificate.number("fetchQueue", queue);
    certificate.number("writeQueue", queue);
    CertificateBuilder.Table rents = certificate.table("markAt", "markRent");
    int marks = 0;
    for (int at = random.nextInt(4);
        at < 2 * instance.steps().count();
        at += random.nextInt(1, 6)) {
      rents.add(at, random.nextInt(3));
      marks++;
    }
    CertificateBuilder.Table prices = certificate.table("priceLink", "priceSegment", "price");
    int[] left =
        new Random(random.nextLong())
            .ints(marks + 1, 0, 30)
            .map(draw -> draw == 0 ? 3 : 2)
            .toArray();
    boolean own = instance.writeBack().filter(back -> !back.isShared()).isPresent();
    for (int link = 0; link < instance.disks() * (own ? 2 : 1); link++) {
      for (int segment = 0; segment <= marks; segment++) {
        int price = Math.min(left[segment], random.nextInt(4));
        left[segment] -= price;
        if (price > 0) {
          prices.add(link, segment, price);
        }
      }
    }
    return certificate.build();
  }
}
