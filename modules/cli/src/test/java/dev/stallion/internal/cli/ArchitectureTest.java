package dev.stallion.internal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the code to docs/architecture.md. */
class ArchitectureTest {
  private static final Pattern MODULE = Pattern.compile(".*/([a-z-]+)/target/");
  private static final Pattern ROW = Pattern.compile("\\| `([a-z-]+)` \\|[^|]*\\|([^|]*)\\|");
  private static final Pattern NAME = Pattern.compile("`([a-z-]+)`");

  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              place -> !place.contains("/test-classes/") && !place.contains("/testkit/"))
          .importPackages("dev.stallion");

  static List<Class<?>> publicTypes() {
    return PRODUCT.stream()
        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .filter(type -> !type.getName().contains(".internal."))
        .<Class<?>>map(JavaClass::reflect)
        .toList();
  }

  private static String moduleOf(JavaClass type) {
    Matcher place = MODULE.matcher(type.getSource().orElseThrow().getUri().toString());
    assertTrue(place.lookingAt(), type.getName());
    return place.group(1);
  }

  @Test
  void eachModuleUsesJustWhatThePageSays() throws IOException {
    Map<String, Set<String>> documented = new TreeMap<>();
    for (String line : Files.readAllLines(Path.of("../../docs/architecture.md"))) {
      Matcher row = ROW.matcher(line);
      if (row.matches()) {
        List<String> uses =
            NAME.matcher(row.group(2)).results().map(name -> name.group(1)).toList();
        documented.put(row.group(1), new TreeSet<>(uses));
      }
    }
    Map<String, Set<String>> actual = new TreeMap<>();
    for (JavaClass type : PRODUCT) {
      Set<String> uses = actual.computeIfAbsent(moduleOf(type), module -> new TreeSet<>());
      for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
        JavaClass target = dependency.getTargetClass().getBaseComponentType();
        if (target.getPackageName().startsWith("dev.stallion")) {
          uses.add(moduleOf(target));
        }
      }
      uses.remove(moduleOf(type));
    }
    assertEquals(documented, actual);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void eachSolverLibraryStaysBehindItsBackend() {
    Map.of("com.google.ortools..", "..solver.ortools", "org.ojalgo..", "..solver.ojalgo")
        .forEach(
            (library, backend) ->
                noClasses()
                    .that()
                    .resideOutsideOfPackage(backend)
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage(library)
                    .check(PRODUCT));
  }

  @Test
  void theVerifierSharesNoCountingCodeWithTheAlgorithms() {
    noClasses()
        .that()
        .resideInAPackage("..verification..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(References|PositionSet|Curves|CertificateBuilder)")
        .check(PRODUCT);
  }

  @Test
  void theApiIsThesePackagesAndNamesNoInternalType() {
    Set<String> packages = new TreeSet<>();
    List<String> signatures = new ArrayList<>();
    for (Class<?> api : publicTypes()) {
      packages.add(api.getPackageName());
      Arrays.stream(api.getMethods()).map(Executable::toGenericString).forEach(signatures::add);
      Arrays.stream(api.getConstructors())
          .map(Executable::toGenericString)
          .forEach(signatures::add);
      Arrays.stream(api.getFields()).map(Field::toGenericString).forEach(signatures::add);
    }
    assertEquals(
        Set.of(
            "dev.stallion",
            "dev.stallion.backend",
            "dev.stallion.core",
            "dev.stallion.gap",
            "dev.stallion.lp",
            "dev.stallion.relaxation",
            "dev.stallion.compare",
            "dev.stallion.experiment",
            "dev.stallion.policy",
            "dev.stallion.sizing",
            "dev.stallion.report"),
        packages);
    assertEquals(List.of(), signatures.stream().filter(s -> s.contains(".internal.")).toList());
  }
}
