package dev.stallion.internal.reports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.core.InputException;
import dev.stallion.internal.io.AtomicFile;
import dev.stallion.internal.io.MessageText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A report's charts and tables as files of their own: SVG and PDF, CSV and LaTeX. Those that would
 * share a name are numbered from 1, and captions.txt tells them apart.
 */
public final class FigureFiles {
  private static final String CAPTIONS = "captions.txt";

  private final Map<String, Supplier<byte[]>> files = new LinkedHashMap<>();

  FigureFiles(List<Drawing> drawings, List<Map.Entry<String, Sheet>> tables) {
    StringBuilder captions = new StringBuilder();
    numbered(Trial.grouped(drawings, Drawing::name))
        .forEach(
            (name, drawing) -> {
              files.put(name + ".svg", () -> drawing.svg().getBytes(UTF_8));
              files.put(name + ".pdf", () -> Pdf.of(drawing.svg()));
              drawing.numbers().ifPresent(sheet -> add(name, sheet));
              captions.append(
                  "%s\n%s\n%s\n\n"
                      .formatted(name, Text.legal(drawing.title()), Text.legal(drawing.caption())));
            });
    numbered(Trial.grouped(tables, Map.Entry::getKey))
        .forEach((name, table) -> add(name, table.getValue()));
    files.put(CAPTIONS, () -> captions.toString().getBytes(UTF_8));
  }

  /** Fails now if a folder could not be made or written in later, so that no work is lost. */
  public static void requireWritable(Path folder) {
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          "cannot write figures in %s: %s; name another folder"
              .formatted(
                  folder,
                  Files.isDirectory(existing) ? "permission denied" : existing + " is a file"));
    }
  }

  public List<String> names() {
    return List.copyOf(files.keySet());
  }

  /** Returns the content of one of the files. */
  public byte[] content(String name) {
    Supplier<byte[]> content = files.get(name);
    if (content == null) {
      throw new InputException(
          "there is no figure %s; give one of %s"
              .formatted(MessageText.quoted(name), String.join(", ", files.keySet())));
    }
    return content.get();
  }

  /** Writes the files in a folder, which it makes if need be, over any of the same names. */
  public void write(Path folder) {
    requireWritable(folder);
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new InputException("cannot make %s: %s".formatted(folder, e.getMessage()), e);
    }
    files.forEach(
        (name, content) -> AtomicFile.write(folder.resolve(name), out -> out.write(content.get())));
  }

  private void add(String name, Sheet sheet) {
    files.put(name + ".csv", () -> sheet.exact().csv().getBytes(UTF_8));
    files.put(name + ".tex", () -> sheet.rounded().latex().getBytes(UTF_8));
  }

  private static <T> Map<String, T> numbered(Map<String, List<T>> byName) {
    Map<String, T> named = new LinkedHashMap<>();
    byName.forEach(
        (name, same) -> {
          for (int i = 0; i < same.size(); i++) {
            named.put(same.size() == 1 ? name : name + "-" + (i + 1), same.get(i));
          }
        });
    return named;
  }
}
