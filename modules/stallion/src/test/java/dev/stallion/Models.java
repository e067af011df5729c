package dev.stallion;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stallion.core.BoundSource;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.internal.generators.Generators;

/** Short ways for tests to pose and solve instances of the other models. */
final class Models {
  private Models() {}

  static Instance generated(String spec) {
    return Generators.generate(spec).instance().orElseThrow();
  }

  static Options method(String name) {
    return Options.defaults().withMethod(name);
  }

  static Result solve(Instance instance, String name) {
    return Stallion.solve(instance, method(name));
  }

  static void assertOptimal(long expected, Result result, String message) {
    assertEquals(Status.OPTIMAL, result.status(), message);
    assertEquals(expected, result.objective(), message);
    assertEquals(BoundSource.CERTIFICATE, result.boundSource(), message);
  }
}
