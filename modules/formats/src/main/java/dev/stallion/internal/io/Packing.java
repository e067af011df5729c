package dev.stallion.internal.io;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarUtils;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which files are compressed, archived or stored by other tools, known by their first
 * bytes.
 */
enum Packing {
  GZIP("\\x1f\\x8b\\x08", null),
  BZIP2("BZh[1-9](1AY&SY|\\x17rE8P)", null),
  XZ("\\xfd7zXZ\\x00", null),
  ZSTD("\\x28\\xb5\\x2f\\xfd|[\\x50-\\x5f]\\x2a\\x4d\\x18", null),
  TAR("(?s).{257}ustar( {2})?\\x00", null),
  PARQUET("PAR1\\x15", "a Parquet file; " + byPandas("pandas.read_parquet(sys.argv[1])")),
  ARROW(
      "ARROW1\\x00\\x00|FEA1\\x00",
      "an Arrow (Feather) file; " + byPandas("pandas.read_feather(sys.argv[1])")),
  ARROW_STREAM(
      "\\xff{4}..[\\x00-\\x0f]\\x00[\\x04-\\x20]\\x00{5}[\\x08-\\x0e]\\x00",
      "an Arrow stream; "
          + byPandas("pyarrow.ipc.open_stream(open(sys.argv[1], 'rb')).read_pandas()")),
  NPZ(
      "PK\\x03\\x04.{26}[^\\x00]{1,200}\\.npy",
      "a NumPy .npz archive; extract its .npy files, and read one: python3 -m zipfile -e %s ."),
  TORCH(
      "PK\\x03\\x04.{26}[^\\x00]{1,200}/data\\.pkl",
      "a PyTorch file; save its tensor as .npy: python3 -c \"import sys, numpy, torch; numpy.save('trace.npy', torch.load(sys.argv[1], 'cpu', weights_only=True).numpy())\" %s"),
  PICKLE(
      "\\x80[\\x04\\x05]\\x95.{3}\\x00{5}[]}(\\x8c]",
      "a Python pickle, which is never loaded; save its ids with numpy.save, or as JSON Lines"),
  HDF5("\\x89HDF\\r\\n", "an HDF5 file; save its array of ids with numpy.save"),
  ZIP("PK\\x03\\x04", "a zip archive or a workbook; extract the file, or save it as CSV"),
  SEVEN_ZIP("7z\\xbc\\xaf\\x27\\x1c", "a 7z archive; extract the file"),
  RAR("Rar!\\x1a\\x07", "a RAR archive; extract the file"),
  LZ4("\\x04\\x22\\x4d\\x18|\\x02\\x21\\x4c\\x18", "packed with lz4; pipe it through lz4 -dc"),
  LZIP("LZIP\\x01", "packed with lzip; pipe it through lzip -dc"),
  LZMA("\\x5d\\x00\\x00..\\xff{8}", "packed with lzma; pipe it through xz -dc"),
  COMPRESS("\\x1f\\x9d[\\x89-\\x90]", "packed with compress; pipe it through gzip -dc");

  /** The number of bytes that {@link #of} needs, which is one block of a tar archive. */
  static final int SIGNATURE_BYTES = 512;

  private final Pattern signature;
  private final @Nullable String refusal;

  Packing(String signature, @Nullable String refusal) {
    this.signature = Pattern.compile(signature, Pattern.DOTALL);
    this.refusal = refusal;
  }

  private static String byPandas(String table) {
    String modules = table.startsWith("pandas") ? "pandas" : "pyarrow";
    return "convert it to trace.jsonl: python3 -c \"import sys, "
        + modules
        + "; "
        + table
        + ".to_json('trace.jsonl', orient='records', lines=True)\" %s";
  }

  /** Returns the packing of content that starts with these bytes, if it has one. */
  static @Nullable Packing of(byte[] first) {
    String start = new String(first, StandardCharsets.ISO_8859_1);
    for (Packing packing : values()) {
      Matcher matcher = packing.signature.matcher(start);
      if (matcher.lookingAt() || (packing.isCodec() && matcher.hitEnd() && isStump(start))) {
        return packing;
      }
    }
    return isOldTar(first) ? TAR : null;
  }

  /**
   * Returns what the file is and what to do with it, if it is not read here, with %s for its name.
   */
  @Nullable String refusal() {
    return refusal;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private boolean isCodec() {
    return refusal == null && this != TAR;
  }

  /** Tells whether content that ends within a signature is more than a one-letter name. */
  private static boolean isStump(String start) {
    return start.length() > 1 || (start.length() == 1 && !start.matches("[A-Z]"));
  }

  /** The first tar format has no signature, but its header has a checksum. */
  private static boolean isOldTar(byte[] first) {
    try {
      return first.length == SIGNATURE_BYTES
          && first[0] != 0
          && first[SIGNATURE_BYTES - 1] == 0
          && TarUtils.verifyCheckSum(first);
    } catch (IllegalArgumentException notOctal) {
      return false;
    }
  }
}
