package dev.stallion.internal.detection;

import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.traces.Columns;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the names that people give to columns mean. A name is known as a whole, as {@code lba} is,
 * or by its form, as {@code io_offset}, {@code "Start sector"} and {@code num_accesses} are.
 */
final class ColumnNames {
  private static final String ACCESSES =
      "(op|io|get|read|req|request|access|ref|reference|hit|repeat|rep|repetition|time)(e?s)?";
  private static final List<Role> ROLES =
      List.of(
          new Role(
              Column.ID,
              "id ids key keys block blocks blockid blockids blockno blocknumber blocknum blk blkno page"
                  + " pageid pageno obj objid object objectid request requests hashids expert experts"
                  + " expertid expertids",
              ""),
          new Role(
              Column.COUNT,
              "count cnt n repeat repeats repeatcount repetitions times opcount numops reqcount"
                  + " requestcount numrequests accesscount accesses refcount freq frequency"
                  + " occurrences multiplicity",
              "(n|num|nr|number)( of)? %1$s|%1$s (count|cnt)|hits|reps|run length"
                  .formatted(ACCESSES)),
          new Role(
              Column.OFFSET,
              "offset lba lbn sector address addr start startblock firstblock slba",
              "(.* )?(offset|lba|lbn|sector|ofs)|((file|byte|io|start) )?(off|pos|position)"
                  + "|(range|byte|io) start|(start|first) byte"),
          new Role(
              Column.SIZE,
              "size length len iosize bytes objsize nbytes sectors nsectors nrsector nrsectors"
                  + " numsectors sectorcount nblocks numblocks blockcount bcount npages numpages"
                  + " pagecount nblks nlb",
              "(?!run length$)(.* )?(size|length|len|sz)|pages"
                  + "|(n|num|nr|io|req|request|read|xfer|transfer|total) (bytes|sectors)"
                  + "|bytes? (read|count|requested|transferred)"),
          new Role(
              Column.DEVICE,
              "device deviceid devicename devicenumber dev devno disk diskid diskno disknumber drive"
                  + " volume volumeid vol volid asu lun lunid nsid file fileid filename inode layer"
                  + " layerid layerids layeridx layerindex layerno layernum fname filepath tableid relid relfilenode spaceid"
                  + " tablespace",
              "table|relation|path|fd|ino|(moe|model|decoder|router) layer( id| idx)?|layer name"),
          new Role(
              Column.OP,
              "op opcode operation opname optype operationtype type iotype rw rwbs readwrite iswrite"
                  + " isread reqtype requesttype accesstype cmd command",
              "(.* )?(op|opcode|operation)|read|write"));
  private static final Set<String> OTHER_IDS = words("url uri lpn vpn");
  private static final Set<String> NOT_OF_DATA = words("time tz utc clock zone key header queue");
  private static final Set<String> TIMES =
      words(
          "time timestamp ts t datetime date arrival arrivaltime optime issuetime reqtime requesttime"
              + " starttime realtime clocktime walltime unixtime epoch");
  private static final Map<String, Long> BYTES =
      Map.of(
          "b", 1L, "bytes", 1L, "sectors", 512L, "kb", 1024L, "kib", 1024L, "mb", 1L << 20, "mib",
          1L << 20);
  private static final Map<Set<String>, Long> NANOS =
      Map.of(
          words("ns nsec nanos nanoseconds"), 1L,
          words("us µs μs usec micros microseconds"), 1_000L,
          words("ms msec millis milliseconds"), 1_000_000L,
          words("s sec secs seconds"), 1_000_000_000L);
  private static final Pattern BORDERS =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll}{2})(?=\\p{Lu})");

  /** A role's usual names, and the form of the others, as words with spaces between them. */
  private record Role(Column column, Set<String> whole, Pattern form) {
    Role(Column column, String whole, String form) {
      this(column, words(whole), Pattern.compile(form));
    }
  }

  private ColumnNames() {}

  /** Returns what a column of this name usually holds. */
  static Optional<Column> roleOf(String name) {
    if (meansTime(name)) {
      return Optional.empty();
    }
    List<String> stem = stem(name);
    return find(MessageText.key(name))
        .or(() -> byForm(split(name)))
        .or(() -> find(String.join("", stem)).filter(role -> role != Column.ID))
        .or(() -> find(MessageText.key(name.substring(name.lastIndexOf('.') + 1))))
        .or(() -> byForm(stem));
  }

  /** Returns the columns whose names suggest a role, those with the usual names first. */
  static IntStream columnsOf(Columns columns, Column role) {
    IntPredicate usual = column -> isUsual(columns.name(column));
    return IntStream.concat(columns.where(usual), columns.where(usual.negate()))
        .filter(column -> means(columns.name(column), role));
  }

  static boolean means(String name, Column role) {
    return roleOf(name).equals(Optional.of(role));
  }

  /** Tells whether a name is known as a whole, which a title or a value is less likely to be. */
  static boolean isUsual(String name) {
    String key = MessageText.key(name);
    return key.length() > 1 && find(key).isPresent();
  }

  /** Tells whether a name may head a column of ids, though it would not pick one among others. */
  static boolean mayBeId(String name) {
    List<String> words = split(name);
    return means(name, Column.ID)
        || OTHER_IDS.contains(MessageText.key(name))
        || (words.size() == 2
            && last(words).equals("id")
            && name.chars().noneMatch(Character::isDigit));
  }

  static boolean meansTime(String name) {
    return TIMES.contains(String.join("", stem(name.substring(name.lastIndexOf('.') + 1))));
  }

  /** Tells whether a name is a unit alone, as in a row of units below a header. */
  static boolean isUnit(String name) {
    return isUnitWord(MessageText.key(name));
  }

  /** Tells whether a name suggests an offset or a size in sectors. */
  static boolean meansSectors(String name) {
    return MessageText.key(name).matches(".*(sectors?|sectorcount|lba|lbn|nlb)");
  }

  /** Tells whether a name speaks of blocks or pages, which have neighbours as objects do not. */
  static boolean meansBlocks(String name) {
    return MessageText.key(name).matches(".*(block|blk|page|bcount).*");
  }

  /** Returns the bytes in the unit that a name ends in, as {@code size_kb} does. */
  static OptionalLong bytesIn(String name) {
    boolean stated =
        MessageText.key(name).matches("nbytes|bytes?(read|count|requested|transferred)");
    Long bytes = stated ? Long.valueOf(1) : BYTES.get(last(split(name)));
    return bytes == null ? OptionalLong.empty() : OptionalLong.of(bytes);
  }

  /** Returns the nanoseconds in the unit that a name ends in, as {@code time_us} does, or 0. */
  static long nanosIn(String name) {
    return nanosOf(last(split(name)));
  }

  private static long nanosOf(String word) {
    return NANOS.entrySet().stream()
        .filter(unit -> unit.getKey().contains(word))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  private static boolean isUnitWord(String word) {
    return BYTES.containsKey(word) || nanosOf(word) > 0;
  }

  /** Returns a name's words without its unit. */
  private static List<String> stem(String name) {
    List<String> words = split(name);
    int end = words.size() > 1 && isUnitWord(last(words)) ? words.size() - 1 : words.size();
    return words.subList(0, end > 1 && words.get(end - 1).equals("in") ? end - 1 : end);
  }

  private static List<String> split(String name) {
    return Arrays.stream(BORDERS.split(name))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static String last(List<String> words) {
    return words.isEmpty() ? "" : words.get(words.size() - 1);
  }

  private static Optional<Column> find(String key) {
    return ROLES.stream().filter(role -> role.whole.contains(key)).map(Role::column).findFirst();
  }

  private static Optional<Column> byForm(List<String> words) {
    return ROLES.stream()
        .filter(role -> !words.isEmpty() && !NOT_OF_DATA.contains(words.get(0)))
        .filter(role -> role.form.matcher(String.join(" ", words)).matches())
        .map(Role::column)
        .findFirst();
  }

  private static Set<String> words(String spaced) {
    return Set.of(spaced.split(" "));
  }
}
