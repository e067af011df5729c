package dev.stallion.internal.traces;

import dev.stallion.core.StallionException;
import dev.stallion.internal.io.Cells;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines as a table whose fields are columns. A nested field is named by its path, such as
 * {@code request.key}. Arrays add nothing to a path, so a column may have many values in a record.
 */
public final class JsonTable implements Proposal.Table {
  private static final int SAMPLE_RECORDS = 400;
  private static final int SAMPLE_VALUES = 1 << 14;
  private static final int MOST_COLUMNS = 1000;

  private final String file;
  private final JsonRecords records;
  private final List<Tree> sample = new ArrayList<>();
  private final List<List<String>> paths;
  // What ended the sample, which counts only if the reading gets that far.
  private @Nullable StallionException fault;

  /** Reads the first records of a text, which show its columns. */
  public JsonTable(String file, InputStream text) {
    this.file = file;
    records = new JsonRecords(file, text);
    try {
      for (int values = 0;
          sample.size() < 2 || (sample.size() < SAMPLE_RECORDS && values < SAMPLE_VALUES);
          values += records.values()) {
        Tree record = records.next();
        if (record == null) {
          break;
        }
        sample.add(record);
      }
    } catch (StallionException e) {
      if (sample.isEmpty()) {
        throw e;
      }
      fault = e;
    }
    List<List<String>> all =
        sample.stream()
            .flatMap(record -> record.fields().keySet().stream())
            .distinct()
            .limit(MOST_COLUMNS)
            .toList();
    // What is an empty list or null in one record may have fields of its own in another.
    Set<List<String>> parents = new HashSet<>();
    all.forEach(
        path -> IntStream.range(0, path.size()).forEach(end -> parents.add(path.subList(0, end))));
    sample.forEach(
        record ->
            record
                .fields()
                .forEach((path, value) -> parents.remove(value.isEmpty() ? null : path)));
    // A bare value among objects is no column of its own.
    parents.add(all.indexOf(List.of()) > 0 ? List.of() : null);
    paths = all.stream().filter(path -> !parents.contains(path)).toList();
  }

  /** Returns the first records. One that is removed from this list is not read. */
  public List<Tree> sample() {
    return sample;
  }

  /** Returns the columns, with the first value of each in each of the first records. */
  @Override
  public Columns columns() {
    List<String> names =
        paths.stream().map(path -> path.isEmpty() ? "ids" : String.join(".", path)).toList();
    List<Cells> rows = new ArrayList<>();
    for (Tree record : sample) {
      Map<List<String>, String> fields = record.fields();
      Cells row = Cells.ofFields(file, names);
      row.set(record.line(), paths.stream().map(path -> fields.getOrDefault(path, "")).toList());
      rows.add(row);
    }
    return new Columns(file, names, rows, names.size(), paths, List.copyOf(sample));
  }

  @Override
  public void readInto(Requests requests, IntStream used, Consumer<Cells> parser) {
    Roles roles = new Roles(columns(), requests.options());
    RecordExpander expander = new RecordExpander(roles, used, requests, parser);
    records.keepOnly(expander.keys()::contains);
    for (int i = 0; !requests.isFull(); i = Math.min(i + 1, sample.size())) {
      if (i == sample.size() && fault != null) {
        throw fault;
      }
      Tree record = i < sample.size() ? sample.get(i) : records.next();
      if (record == null) {
        return;
      }
      expander.request(record);
    }
  }
}
