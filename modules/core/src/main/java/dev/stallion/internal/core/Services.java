package dev.stallion.internal.core;

import dev.stallion.core.InputException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;

/** Loads what jars add to Stallion. */
public final class Services {
  private Services() {}

  /**
   * Returns the providers that the thread's context class loader offers, or that lie beside the
   * service itself.
   *
   * @throws InputException if one cannot be loaded, or two have the same name
   */
  public static <T> List<T> load(Class<T> service, Function<T, String> name) {
    Map<String, T> found = new LinkedHashMap<>();
    Stream.of(service.getClassLoader(), Thread.currentThread().getContextClassLoader())
        .distinct()
        .forEach(loader -> addProviders(service, loader, name, found));
    return List.copyOf(found.values());
  }

  /** Returns a digest of the jar that a provider's class came from, if it came from one. */
  public static Optional<String> version(Object provider) {
    CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
    if (source == null
        || source.getLocation() == null
        || !source.getLocation().getProtocol().equals("file")) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(source.getLocation().toURI()))
          .filter(Files::isRegularFile)
          .map(jar -> Sha256.ofOutput(out -> Files.copy(jar, out)));
    } catch (URISyntaxException unnamed) {
      return Optional.empty();
    }
  }

  private static <T> void addProviders(
      Class<T> service, ClassLoader loader, Function<T, String> name, Map<String, T> found) {
    try {
      for (T provider : ServiceLoader.load(service, loader)) {
        T before = found.putIfAbsent(name.apply(provider).toLowerCase(Locale.ROOT), provider);
        if (before != null && !before.getClass().equals(provider.getClass())) {
          throw new InputException(
              "%s and %s are both named \"%s\"; rename one"
                  .formatted(
                      before.getClass().getName(),
                      provider.getClass().getName(),
                      name.apply(provider)));
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      String cause = e.getCause() == null ? "" : " (" + e.getCause() + ")";
      throw new InputException(
          "cannot load a %s: %s%s; check its jar"
              .formatted(service.getSimpleName(), e.getMessage(), cause),
          e);
    }
  }
}
