package dev.stallion.internal.io;

import dev.stallion.core.InputException;
import dev.stallion.internal.io.Unpacker.Unpacked;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Picks, in one pass, the file of a tar archive that is most like a trace. Small files are held
 * back until a better one turns up. A large one is streamed, and must prove the best afterwards.
 *
 * <p>Files rank by their {@link MemberKind}. So content tells a trace from prose, checksums,
 * scripts, settings and small tables. Of two that look like traces, one that is hidden or named
 * like a README loses. Any other tie for the best is an error.
 */
final class TarArchive {
  private static final int BLOCK = 512;
  private static final int HELD_BYTES = 1 << 22;
  private static final int NAMES_SHOWN = 8;

  private final String name;
  private final Opener opener;
  private final Predicate<byte[]> isTrace;
  private final Tail tail;
  private final TarArchiveInputStream tar;
  private final List<String> shown = new ArrayList<>();
  private long files;
  private @Nullable Unpacked current;

  /** Unpacks a file of the archive. */
  interface Opener {
    Unpacked open(String name, InputStream in) throws IOException;
  }

  /** A file whose first bytes have been read. Unless it is large, they are all of it. */
  private record Member(String path, Unpacked file, MemberKind kind, boolean large) {}

  TarArchive(String name, InputStream in, Opener opener, Predicate<byte[]> isTrace) {
    this.name = name;
    this.opener = opener;
    this.isTrace = isTrace;
    tail = new Tail(new BufferedInputStream(in));
    tar = new TarArchiveInputStream(tail, "UTF-8");
  }

  /** Returns the chosen file. Reading it to its end checks the rest of the archive. */
  Unpacked choose() throws IOException {
    Member best = null;
    Member rival = null;
    while (best == null || !best.large()) {
      Member next = next();
      if (next == null) {
        break;
      } else if (best == null || next.kind().compareTo(best.kind()) > 0) {
        best = next;
        rival = null;
      } else if (next.kind() == best.kind() && rival == null) {
        rival = next;
      }
      if (rival != null && best.kind() == MemberKind.TRACE) {
        break;
      }
    }
    if (best == null
        || best.kind() == MemberKind.COMPANION
        || (rival != null && best.kind() == MemberKind.NOTE)) {
      throw new InputException(
          name + ": the tar archive holds no trace or instance" + listed(", only ", null));
    } else if (rival != null) {
      throw ambiguity(best, rival);
    }
    return best.file().with(checkedAtEnd(best));
  }

  private InputStream checkedAtEnd(Member chosen) {
    return new BulkInputStream() {
      private boolean ended;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = ended ? -1 : chosen.file().stream().read(into, offset, length);
        if (count < 0 && !ended) {
          ended = true;
          finish(chosen);
        }
        return count;
      }
    };
  }

  private void finish(Member chosen) throws IOException {
    for (Member next = chosen.large() ? next() : null; next != null; next = next()) {
      if (next.kind().compareTo(chosen.kind()) >= 0) {
        throw ambiguity(chosen, next);
      }
    }
    if (files > 1) {
      LoggerFactory.getLogger(TarArchive.class)
          .warn(
              "{}: read {} in the archive{}",
              name,
              MessageText.quoted(chosen.path()),
              listed(", and passed over ", chosen.path()));
    }
  }

  private String listed(String opening, @Nullable String except) {
    List<String> names =
        shown.stream().filter(path -> !path.equals(except)).map(MessageText::quoted).toList();
    String more = files > shown.size() ? " and others" : "";
    return names.isEmpty() ? "" : opening + String.join(", ", names) + more;
  }

  private InputException ambiguity(Member first, Member second) {
    return new InputException(
        "%s: beside %s, the tar archive also holds %s; pipe in the file you want: tar -xOf ARCHIVE %s | stallion ... -"
            .formatted(
                name,
                MessageText.quoted(first.path()),
                MessageText.quoted(second.path()),
                MessageText.argument(first.path())));
  }

  /** Moves to the next file, or checks the archive's end. */
  private @Nullable Member next() throws IOException {
    while (true) {
      if (current != null) {
        current.stream().transferTo(OutputStream.nullOutputStream());
        current.stream().close();
        current = null;
      }
      long end = tail.position;
      TarArchiveEntry entry = tar.getNextEntry();
      if (entry == null) {
        requireEndMarker(end);
        return null;
      } else if (!entry.isCheckSumOK()) {
        throw new IOException("the checksum of a file's header is wrong");
      }
      boolean file = entry.isFile() && !entry.isSymbolicLink() && !entry.isLink();
      current = opener.open(file ? entry.getName() : "", unclosed(tar));
      if (file) {
        return judged(entry.getName(), current);
      }
    }
  }

  private Member judged(String path, Unpacked file) throws IOException {
    if (files++ < NAMES_SHOWN) {
      shown.add(path);
    }
    byte[] held = file.stream().readNBytes(HELD_BYTES);
    byte[] head = Arrays.copyOf(held, Math.min(held.length, Content.HEAD_BYTES));
    MemberKind kind = MemberKind.of(path, head, isTrace);
    InputStream content = new ByteArrayInputStream(held);
    if (held.length < HELD_BYTES) {
      return new Member(path, file.with(content), kind, false);
    } else if (kind == MemberKind.NOTE && Decoder.isBinary(head, null)) {
      // A large paper or picture must not commit the reading.
      kind = MemberKind.COMPANION;
    }
    content = new SequenceInputStream(content, unclosed(file.stream()));
    return new Member(path, file.with(content), kind, kind != MemberKind.COMPANION);
  }

  /** A cut between two files shows only in the lack of the zeros that end an archive. */
  private void requireEndMarker(long lastFileEnd) throws IOException {
    tail.transferTo(OutputStream.nullOutputStream());
    long marker = (lastFileEnd + BLOCK - 1) / BLOCK * BLOCK;
    if (tail.position < marker + BLOCK) {
      throw new IOException("the archive's end marker is missing");
    } else if (tail.nonZeroEnd > marker) {
      throw new IOException("other bytes follow the archive's end marker");
    }
  }

  private static InputStream unclosed(InputStream in) {
    return new BulkInputStream() {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return in.read(into, offset, length);
      }
    };
  }

  /** Knows how many bytes have been read, and where the last that is not zero ends. */
  private static final class Tail extends BulkInputStream {
    private final InputStream in;
    private long position;
    private long nonZeroEnd;

    Tail(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = in.read(into, offset, length);
      int end = count;
      while (end > 0 && into[offset + end - 1] == 0) {
        end--;
      }
      nonZeroEnd = end > 0 ? position + end : nonZeroEnd;
      position += Math.max(count, 0);
      return count;
    }
  }
}
