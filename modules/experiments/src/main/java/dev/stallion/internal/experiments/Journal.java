package dev.stallion.internal.experiments;

import static dev.stallion.internal.text.Wording.spell;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.stallion.core.InputException;
import dev.stallion.internal.formats.Fields;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/**
 * A file of JSON Lines that only ever grows, so a kill can spoil no more than the line being
 * written. While it is open, a lock keeps other runs out; the system drops it with the process.
 */
final class Journal implements AutoCloseable {
  /** The version of the experiment folder's format. */
  private static final int FORMAT = 1;

  private static final String KIND = "stallion-experiment";
  private static final byte[] HEADER =
      "{\"kind\":\"%s\",\"format\":%s}\n".formatted(KIND, FORMAT).getBytes(StandardCharsets.UTF_8);

  private static final JsonFactory FACTORY = new JsonFactory();

  private final Path file;
  private final FileChannel channel;
  private boolean midLine;

  private Journal(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  /**
   * Opens or starts a journal, and passes on each entry's fields, with a nested one under a path
   * such as {@code result.stall}. A damaged entry has none.
   *
   * @throws InputException if the file is in use, is no journal, or has a later format
   */
  static Journal open(Path file, Consumer<Map<String, String>> entries) {
    try {
      Journal journal = new Journal(file, FileChannel.open(file, CREATE, READ, WRITE));
      try {
        journal.lock();
        journal.read(entries);
        return journal;
      } catch (IOException | RuntimeException e) {
        journal.channel.close();
        throw e;
      }
    } catch (IOException e) {
      throw Folder.failure(file, e);
    }
  }

  /** Adds an entry, which from then on survives the process. */
  synchronized void append(Fields fields) {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    if (midLine) {
      line.write('\n');
    }
    fields.writeLine(line);
    try {
      midLine = true;
      write(line.toByteArray());
      midLine = false;
    } catch (IOException e) {
      throw Folder.failure(file, e);
    }
  }

  /** Makes the entries so far survive a power cut too. */
  void force() {
    try {
      channel.force(false);
    } catch (IOException e) {
      throw Folder.failure(file, e);
    }
  }

  @Override
  public void close() {
    try (FileChannel closing = channel) {
      closing.force(false);
    } catch (IOException e) {
      throw Folder.failure(file, e);
    }
  }

  private void lock() throws IOException {
    boolean locked;
    try {
      locked = channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      locked = false;
    }
    if (!locked) {
      throw new InputException(
          spell("%s is in use by another run; wait for it to end, or choose another {out}", file));
    }
  }

  private void read(Consumer<Map<String, String>> entries) throws IOException {
    // Closing any other handle on the file would drop the lock, so this reads through the channel.
    InputStream in = new BufferedInputStream(Channels.newInputStream(channel));
    byte[] first = readLine(in);
    if (first.length < HEADER.length && Arrays.mismatch(first, HEADER) == first.length) {
      write(Arrays.copyOfRange(HEADER, first.length, HEADER.length));
      return;
    }
    requireKnownFormat(parse(first));
    for (byte[] line = readLine(in); line.length > 0; line = readLine(in)) {
      entries.accept(parse(line));
    }
  }

  private void requireKnownFormat(Map<String, String> header) {
    if (!KIND.equals(header.get("kind"))) {
      throw new InputException(
          spell(
              "%s does not hold an experiment's cells; move it away, or choose another {out}",
              file));
    }
    if (!String.valueOf(FORMAT).equals(header.get("format"))) {
      throw new InputException(
          spell(
              "%s has format %s, and this release knows only format %s; upgrade Stallion, or choose another {out}",
              file, header.get("format"), FORMAT));
    }
  }

  /** Returns the next line with its line feed, or nothing at the end. */
  private byte[] readLine(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0; next = in.read()) {
      line.write(next);
      midLine = next != '\n';
      if (!midLine) {
        break;
      }
    }
    return line.toByteArray();
  }

  private static Map<String, String> parse(byte[] line) {
    Map<String, String> fields = new LinkedHashMap<>();
    try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), line)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        addFields(parser, "", fields);
      }
      return fields;
    } catch (JacksonException damaged) {
      return Map.of();
    }
  }

  private static void addFields(JsonParser parser, String prefix, Map<String, String> fields) {
    for (String name = parser.nextName(); name != null; name = parser.nextName()) {
      switch (parser.nextToken()) {
        case START_OBJECT -> addFields(parser, prefix + name + ".", fields);
        case START_ARRAY, VALUE_NULL -> parser.skipChildren();
        default -> fields.put(prefix + name, parser.getString());
      }
    }
  }

  private void write(byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
  }
}
