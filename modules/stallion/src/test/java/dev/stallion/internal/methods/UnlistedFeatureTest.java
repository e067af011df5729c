package dev.stallion.internal.methods;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.testkit.UnlistedFeature;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnlistedFeatureTest {
  @ParameterizedTest
  @EnumSource
  void everyMethodRefusesAFeatureThatItDoesNotList(Model model) {
    Instance instance = UnlistedFeature.in(model);
    assertFalse(Methods.of(model).isEmpty());
    for (Method method : Methods.of(model)) {
      Options options = Options.defaults().withMethod(method.usage());
      assertEquals(
          "the " + method.usage() + " method does not handle " + UnlistedFeature.FEATURE,
          assertThrows(InputException.class, () -> method.solve(instance, options)).getMessage());
    }
    assertEquals(List.of(), Methods.baselines(instance, Options.defaults()));
  }
}
