package dev.stallion.internal.formats;

import static dev.stallion.internal.formats.SettingType.BYTES;
import static dev.stallion.internal.formats.SettingType.LONG;
import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Units;
import dev.stallion.internal.text.Wording;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Format;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The settings that say how to read a trace, in the order of help. */
public final class TraceSettings {
  private static final SettingType<String> COLUMN = text("COLUMN");
  private static final SettingType<List<String>> COLUMNS = COLUMN.list(",");
  private static final SettingType<List<String>> WORDS = text("VALUE").list(",");

  public static final List<Setting<TraceOptions, ?>> ALL =
      List.of(
          Setting.of(
              "format",
              text("FORMAT"),
              "instance, realtime, " + Format.listed() + ". Default: detected.",
              TraceOptions::withFormat),
          Setting.of(
              "blockSize",
              BYTES,
              "Bytes in a block, such as 512 or 8k. Default: 4096.",
              TraceOptions::withBlockSize),
          flag(
              "objects",
              "Take each record as one object of its own size; {cacheSize} is then in bytes.",
              TraceOptions::withObjects),
          flag("writes", "Count writes as requests too.", TraceOptions::withWrites),
          flag(
              "writeBack",
              "Writes change blocks, which must be written to their disk before they are evicted.",
              TraceOptions::withWriteBack),
          Setting.of(
              "device",
              text("NAME").list("\n"),
              "Keep only this device; repeat for several.",
              TraceOptions::withDevices),
          Setting.of(
              "where",
              text("COLUMN=VALUE").list("\n"),
              "Keep only the rows with this value, or with != without it; repeat for several.",
              TraceOptions::withWhere),
          Setting.of("skip", LONG, "Pass over the first N block requests.", TraceOptions::withSkip),
          Setting.of(
              "limit", LONG, "Stop reading after N block requests.", TraceOptions::withLimit),
          Setting.of(
              "encoding",
              SettingType.of("NAME", TraceSettings::charset),
              "Encoding of text that is neither UTF-8 nor UTF-16.",
              TraceOptions::withEncoding),
          Setting.of(
              "delimiter",
              SettingType.of("CHAR", TraceSettings::delimiter),
              "Character between cells, or tab or space. Default: detected.",
              TraceOptions::withDelimiter),
          flag(
              "header",
              "The first row is a header.",
              (base, on) -> on ? base.withHeader(true) : base),
          flag(
              "noHeader", "The first row is a record.", (base, on) -> on ? headerless(base) : base),
          column(
              Column.ID,
              "each row's block, by name or number from 1; or several with commas between."),
          Setting.of(
              "idCell",
              either("list", "name"),
              "Whether an id such as \"3 5 9\" is a list or one name. Default: detected.",
              TraceOptions::withListCells),
          Setting.of(
              "scopeColumn",
              COLUMN,
              "Column, such as a conversation, to which ids are local.",
              TraceOptions::withScopeColumn),
          Setting.of(
              "chain",
              either("prefix", "none"),
              "Whether an id in a list is the same block only after the same ids, as in a prefix cache.",
              TraceOptions::withChainedIds),
          column(Column.COUNT, "how many times the id or range is requested."),
          column(Column.OFFSET, "where each row's range starts."),
          column(Column.SIZE, "the length of that range, or the size of an object."),
          column(Column.DEVICE, "the device, or several with commas between."),
          column(Column.OP, "the operation."),
          Setting.of(
              "ignoreColumn",
              COLUMNS,
              "Column that plays no part, whatever it seems to hold.",
              TraceOptions::withIgnoredColumns),
          Setting.of(
              "offsetUnit",
              BYTES,
              "Bytes in a unit of offset. Default: the format's own.",
              TraceOptions::withOffsetUnit),
          Setting.of(
              "offsetBase",
              either("16", "10"),
              "The base of offsets that have no 0x. Default: detected.",
              TraceOptions::withHexOffsets),
          Setting.of(
              "sizeUnit",
              BYTES,
              "Bytes in a unit of size. Default: the format's own.",
              TraceOptions::withSizeUnit),
          Setting.of(
              "readOps",
              WORDS,
              "Operations that mean a read. Default: r,read,get.",
              (base, words) -> base.withOps(words, base.writeOps())),
          Setting.of(
              "writeOps",
              WORDS,
              "Operations that mean a write. Default: w,write,set,put.",
              (base, words) -> base.withOps(base.readOps(), words)),
          Setting.of(
              "stage",
              text("Q|D|C"),
              "The blkparse action to count. Default: the earliest in the file.",
              TraceOptions::withStage),
          Setting.of(
              "step",
              only("step", "record"),
              "Make each record's blocks one step. Default: each request is a step.",
              TraceOptions::withRecordSteps),
          Setting.of(
              "stepColumn",
              COLUMNS,
              "Make one step of consecutive rows that agree in these columns.",
              TraceOptions::withStepColumns),
          Setting.of(
              "create",
              only("create", "first-use"),
              "Create each block at its first use, with no fetch, as in a KV cache.",
              TraceOptions::withCreationAtFirstUse),
          Setting.of(
              "computeColumn",
              COLUMN,
              "Column with each step's own compute time.",
              TraceOptions::withComputeColumn),
          Setting.of(
              "computeUnit",
              SettingType.of("UNIT", TraceSettings::timeUnit),
              "Unit of that column, such as us. Default: the one in its name, or else ticks.",
              TraceOptions::withComputeUnit),
          flag(
              "timestamps",
              "Start a record no sooner after the previous one than their times differ.",
              TraceOptions::withTimestamps),
          Setting.of("timeColumn", COLUMN, "Column with the time.", TraceOptions::withTimeColumn),
          Setting.of(
              "timeUnit",
              SettingType.of("UNIT", TraceSettings::timeUnit),
              "Unit of the records' times: ns, us, ms, s, or such as 100ns. Default: the format's own.",
              TraceOptions::withTimeUnit));

  private TraceSettings() {}

  private static SettingType<String> text(String label) {
    return SettingType.of(label, text -> text);
  }

  private static Setting<TraceOptions, Boolean> flag(
      String name, String help, BiFunction<TraceOptions, Boolean, TraceOptions> setter) {
    return Setting.of(name, SettingType.SWITCH, help, setter);
  }

  private static Setting<TraceOptions, String> column(Column role, String holds) {
    return Setting.of(
        Columns.option(role),
        COLUMN,
        "Column with " + holds,
        (base, name) -> base.withColumn(role, name));
  }

  /** Returns the type of a setting that is on if it has its one value. */
  private static SettingType<Boolean> only(String name, String word) {
    return SettingType.of(
        word,
        text -> {
          if (!MessageText.key(text).equals(MessageText.key(word))) {
            throw Units.expected(text, Wording.setting(name, word) + ", or leave it out");
          }
          return true;
        });
  }

  /** Returns the type of a setting that is on or off by one of two words. */
  private static SettingType<Boolean> either(String on, String off) {
    SettingType<String> words = SettingType.oneOf(on + "|" + off, on, off);
    return SettingType.of(words.label(), words.parser().andThen(on::equals));
  }

  private static TraceOptions headerless(TraceOptions options) {
    if (options.header().isPresent()) {
      throw new InputException(spell("{header} and {noHeader} contradict each other; give one"));
    }
    return options.withHeader(false);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw Units.expected(name, "a known encoding, such as UTF-8, windows-1251 or Shift_JIS");
    }
  }

  private static char delimiter(String text) {
    String character = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(text, text);
    if (character.length() != 1) {
      throw Units.expected(text, "one character, tab or space");
    }
    return character.charAt(0);
  }

  private static Duration timeUnit(String text) {
    String whole = text.strip().matches("\\p{L}+") ? "1" + text.strip() : text.strip();
    if (Units.Quantity.of(whole).flatMap(Units.Quantity::nanos).isEmpty()) {
      throw Units.expected(text, Units.OF_TIME + ", or a multiple such as 100ns");
    }
    return Time.parse(whole).duration();
  }
}
