package dev.stallion.internal.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Schedule;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.CertificateBuilder;
import dev.stallion.testkit.UnlistedFeature;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OptInTest {
  @ParameterizedTest
  @EnumSource
  void everyCheckRefusesAFeatureThatItDoesNotList(Model model) {
    Instance instance = UnlistedFeature.in(model);
    ModelRules rules = new ModelRules(model);
    List<String> kinds = rules.checkers().stream().flatMap(c -> c.kinds().stream()).toList();
    assertFalse(kinds.isEmpty());
    for (String kind : kinds) {
      Certificate certificate = new CertificateBuilder(kind, instance).build();
      assertEquals(
          "the " + kind + " certificate does not hold for " + UnlistedFeature.FEATURE,
          assertThrows(
                  VerificationException.class,
                  () -> Certificates.provedBound(instance, certificate))
              .getMessage());
    }
    assertEquals(
        "the replay of the " + model + " model does not handle " + UnlistedFeature.FEATURE,
        assertThrows(
                VerificationException.class,
                () -> Verifier.replay(instance, Schedule.of(List.of()), 0))
            .getMessage());
    assertTrue(rules.optimum(instance, 1, 1_000_000).isEmpty());
    Instance plain = instance.toBuilder().requests("a", "b").build();
    assertTrue(rules.optimum(plain, 1, 1_000_000).isPresent());
  }
}
