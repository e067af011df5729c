package dev.stallion.internal.policies;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.internal.core.Sha256;
import dev.stallion.policy.Policy;
import dev.stallion.policy.Prefetcher;
import dev.stallion.policy.Replacement;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Users' classes, from jars and from a compiled file, on one class path. They can travel to another
 * machine. Their code runs with all the rights of this process.
 */
public final class Classes implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String SUFFIX = ".class";
  private static final List<Class<?>> ROLES =
      List.of(Policy.class, Replacement.class, Prefetcher.class);

  /** Makes new objects of one of the classes. */
  public record Factory<T>(Classes classes, String className, Class<T> role)
      implements Supplier<T>, Serializable {
    @Override
    public T get() {
      return role.cast(classes.create(className));
    }

    /** Returns this factory, if its class plays this role. */
    public <R> Optional<Factory<R>> as(Class<R> wanted) {
      return wanted == role
          ? Optional.of(new Factory<>(classes, className, wanted))
          : Optional.empty();
    }

    /** Returns a digest that changes whenever the code does. */
    public String version() {
      return Sha256.ofLines(classes.digest + className);
    }
  }

  private final ArrayList<String> jars = new ArrayList<>();
  private final CodeFiles files;
  private final TreeMap<String, byte[]> compiled;
  private final String digest;
  private transient @Nullable ClassLoader loader;
  private transient String firstFailure = "";

  private Classes(List<Path> jars, List<Path> others, Map<String, byte[]> compiled) {
    jars.forEach(jar -> this.jars.add(jar.toAbsolutePath().toString()));
    files = new CodeFiles(Stream.concat(jars.stream(), others.stream()).toList(), Set.of());
    this.compiled = new TreeMap<>(compiled);
    digest = files.digest() + this.compiled.values().stream().map(Sha256::of).toList();
  }

  /**
   * Returns the public classes in jars with these full or simple names, or all if none is named.
   *
   * @param others further files on which their behaviour depends
   */
  public static List<Factory<?>> inJars(List<Path> jars, List<String> names, List<Path> others) {
    Set<String> listed = classesIn(jars);
    Classes classes = new Classes(jars, others, Map.of());
    List<Class<?>> all =
        classes.rulesAmong(listed).filter(type -> Modifier.isPublic(type.getModifiers())).toList();
    if (all.isEmpty()) {
      throw classes.noRule("no public class in " + jars);
    }
    return (names.isEmpty()
            ? all.stream()
            : names.stream().<Class<?>>map(name -> classes.named(name, all, jars)))
        .<Factory<?>>map(classes::factory)
        .toList();
  }

  /**
   * Returns the class that a Java file is named after, or else all the policies that it declares.
   */
  public static List<Factory<?>> inSource(Path source, List<Path> jars, List<Path> others) {
    classesIn(jars);
    SourceCompiler.Output output = SourceCompiler.compile(source, jars);
    Classes classes = new Classes(jars, others, output.classes());
    List<Class<?>> all =
        classes.rulesAmong(output.own()).filter(type -> type.getCanonicalName() != null).toList();
    if (all.isEmpty()) {
      throw classes.noRule("no class in " + source);
    }
    List<Class<?>> main =
        all.stream().filter(type -> source.endsWith(type.getSimpleName() + ".java")).toList();
    return (main.isEmpty() ? all : main).stream().<Factory<?>>map(classes::factory).toList();
  }

  private static Set<String> classesIn(List<Path> jars) {
    Set<String> classes = new TreeSet<>();
    for (Path jar : jars) {
      try (JarFile file = new JarFile(jar.toFile())) {
        file.stream()
            .map(JarEntry::getName)
            .filter(entry -> entry.endsWith(SUFFIX) && !entry.contains("-"))
            .map(entry -> entry.substring(0, entry.length() - SUFFIX.length()).replace('/', '.'))
            .forEach(classes::add);
      } catch (IOException e) {
        String cause = Files.exists(jar) ? "cannot be read as a jar" : "does not exist";
        throw new InputException(
            jar + " " + cause + spell("; give {policyJar} a jar of classes"), e);
      }
    }
    return classes;
  }

  private Stream<Class<?>> rulesAmong(Set<String> names) {
    List<Class<?>> rules = new ArrayList<>();
    for (String name : names) {
      try {
        Class<?> type = Class.forName(name, false, loader());
        if (roleOf(type).isPresent() && !Modifier.isAbstract(type.getModifiers())) {
          rules.add(type);
        }
      } catch (ClassNotFoundException | LinkageError e) {
        // Libraries often hold classes that do not load. It matters only if a policy is not found.
        if (firstFailure.isEmpty()) {
          firstFailure = " (%s did not load: %s)".formatted(name, e);
        }
      }
    }
    return rules.stream();
  }

  private InputException noRule(String subject) {
    return new InputException(
        "%s implements %s, Replacement or Prefetcher%s"
            .formatted(subject, Policy.class.getName(), firstFailure));
  }

  private Class<?> named(String name, List<Class<?>> all, List<Path> where) {
    List<Class<?>> found = all.stream().filter(type -> type.getName().equals(name)).toList();
    if (found.isEmpty()) {
      found = all.stream().filter(type -> type.getSimpleName().equals(name)).toList();
    }
    if (found.size() != 1) {
      throw new InputException(
          spell(
              "{policy} \"%s\" matches %s of the policies in %s%s; use one of %s",
              name, found.size(), where, firstFailure, all.stream().map(Class::getName).toList()));
    }
    return found.get(0);
  }

  private Factory<?> factory(Class<?> type) {
    return new Factory<>(this, type.getName(), roleOf(type).orElseThrow());
  }

  private static Optional<Class<?>> roleOf(Class<?> type) {
    return ROLES.stream().filter(role -> role.isAssignableFrom(type)).findFirst();
  }

  private Object create(String name) {
    try {
      Constructor<?> constructor = Class.forName(name, false, loader()).getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (NoSuchMethodException e) {
      throw new InputException(
          "policy " + name + " needs a public constructor without parameters", e);
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      throw new InputException("creating policy " + name + " threw " + e.getCause(), e);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new InputException(
          spell("policy %s did not load: %s; give {policyJar} every jar it needs", name, e), e);
    }
  }

  private synchronized ClassLoader loader() {
    if (loader == null) {
      UnaryOperator<Path> located = files.locate();
      URL[] urls = jars.stream().map(jar -> url(located.apply(Path.of(jar)))).toArray(URL[]::new);
      loader =
          new URLClassLoader(urls, Policy.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
              byte[] bytes = compiled.get(name);
              return bytes == null
                  ? super.findClass(name)
                  : defineClass(name, bytes, 0, bytes.length);
            }
          };
    }
    return loader;
  }

  private static URL url(Path jar) {
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new IllegalStateException(e);
    }
  }
}
