package dev.stallion.internal.traces;

import it.unimi.dsi.fastutil.objects.Object2LongLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.slf4j.LoggerFactory;

/** What a reading tells its user: the choices that it made, what it left out, and its warnings. */
public final class ReadingLog {
  private final String file;
  private final Map<String, String> settings = new LinkedHashMap<>();
  private final Object2LongLinkedOpenHashMap<String> skipped = new Object2LongLinkedOpenHashMap<>();
  private final Set<String> warned = new HashSet<>();
  private final List<String> lastWarnings = new ArrayList<>();

  public ReadingLog(String file) {
    this.file = file;
  }

  /** Notes a choice that results must state, unless it is empty. */
  void setting(String name, String value) {
    settings.compute(name, (key, before) -> value.isEmpty() ? before : value);
  }

  Map<String, String> settings() {
    return Collections.unmodifiableMap(settings);
  }

  public void skip(String reason, long count) {
    if (count > 0) {
      skipped.addTo(reason, count);
    }
  }

  Map<String, Long> skipped() {
    return Collections.unmodifiableMap(skipped);
  }

  /** Warns about the file as a whole. */
  public void warn(String message) {
    warn(file, message);
  }

  public void warn(String where, String message) {
    LoggerFactory.getLogger(ReadingLog.class).warn("{}: {}", where, message);
  }

  /** Tells whether this is the first warning of its kind. */
  public boolean isFirst(String kind) {
    return warned.add(kind);
  }

  public void warnOnce(String kind, String where, String message) {
    if (isFirst(kind)) {
      warn(where, message);
    }
  }

  /** Warns about the file as a whole, unless it is refused first. */
  public void warnAtEnd(String message) {
    lastWarnings.add(message);
  }

  /** Gives the warnings that waited for the end. */
  void close() {
    lastWarnings.forEach(this::warn);
  }
}
