package dev.stallion.internal.reports;

import dev.stallion.internal.core.Sha256;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.io.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Builds one self-contained HTML page. Every string that it is given is text, never markup. */
final class Page {
  /** The most instances or settings that get charts of their own. */
  static final int MOST_SECTIONS = 12;

  static final int MOST_ROWS = 500;

  private static final int MOST_LINES = 100;

  private static final String STYLE = resource("report.css");
  private static final String SCRIPT = resource("report.js");

  private final String title;
  private final StringBuilder body = new StringBuilder();
  private final List<Drawing> drawings = new ArrayList<>();
  private final List<Map.Entry<String, Sheet>> tables = new ArrayList<>();

  Page(String title) {
    this.title = Text.shortened(title);
    element("h1", this.title);
  }

  Page heading(String text) {
    return element("h2", Text.shortened(text));
  }

  Page paragraph(String text) {
    return element("p", text);
  }

  /** Adds the first lines of a text. Its first paragraph may wrap; the rest keeps its columns. */
  Page preformatted(String text) {
    List<String> lines = text.strip().lines().toList();
    List<String> shown =
        lines.stream()
            .limit(MOST_LINES)
            .map(line -> Text.html(Text.shortened(line)) + "\n")
            .toList();
    int facts = (int) lines.stream().limit(MOST_LINES).takeWhile(line -> !line.isEmpty()).count();
    body.append("<pre tabindex=\"0\"><span>");
    shown.subList(0, facts).forEach(body::append);
    body.append("</span>");
    shown.subList(facts, shown.size()).forEach(body::append);
    body.append("</pre>\n");
    return omitted("These are", MOST_LINES, lines.size(), "line");
  }

  /** Adds named values, in the map's order. */
  Page facts(Map<String, String> facts) {
    body.append("<dl>\n");
    facts.forEach(
        (name, value) -> {
          body.append("<div>");
          element("dt", name).element("dd", Text.shortened(value));
          body.append("</div>\n");
        });
    body.append("</dl>\n");
    return this;
  }

  Page figure(Drawing figure) {
    drawings.add(figure);
    body.append("<figure>\n<header>");
    element("h3", figure.title());
    body.append("<button type=\"button\" hidden>Save as SVG</button></header>\n");
    body.append(figure.svg());
    element("figcaption", figure.caption());
    body.append("</figure>\n");
    return this;
  }

  /** Adds a table to the {@link #figures} only, under a file name. */
  Page attach(String name, Sheet sheet) {
    tables.add(Map.entry(name, sheet));
    return this;
  }

  /** Adds the first {@link #MOST_ROWS} rows of a table, and attaches all. */
  Page table(String name, Sheet sheet) {
    attach(name, sheet);
    Table table = sheet.rounded();
    List<List<String>> rows =
        table.rows().stream()
            .limit(MOST_ROWS)
            .map(
                row ->
                    table.columns().stream()
                        .map(column -> Text.shortened(row.text(column)))
                        .toList())
            .toList();
    List<String> classes =
        table.columns().stream()
            .map(column -> table.isNumeric(column) ? "" : " class=\"words\"")
            .toList();
    body.append("<div class=\"table\" tabindex=\"0\"><table>\n<thead>");
    row("th", table.columns(), classes);
    body.append("</thead>\n<tbody>\n");
    rows.forEach(row -> row("td", row, classes));
    body.append("</tbody></table></div>\n");
    return omitted("The table shows", MOST_ROWS, table.rows().size(), "row");
  }

  /** Says so if there are more things than were shown. */
  Page omitted(String subject, int shown, int all, String noun) {
    return all <= shown
        ? this
        : paragraph(
            "%s the first %s of %s.".formatted(subject, shown, MessageText.count(all, noun)));
  }

  /** Returns the charts and tables as files. */
  FigureFiles figures() {
    return new FigureFiles(drawings, tables);
  }

  /** Returns the page. Its security policy lets it load nothing, and run only its own script. */
  String html() {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src '%s'; script-src '%s'">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>%s · Stallion</title>
        <style>%s</style>
        </head>
        <body>
        <main>
        %s</main>
        <script>%s</script>
        </body>
        </html>
        """
        .formatted(digest(STYLE), digest(SCRIPT), Text.html(title), STYLE, body, SCRIPT);
  }

  private void row(String tag, List<String> cells, List<String> classes) {
    body.append("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      body.append("<%s%s>%s</%s>".formatted(tag, classes.get(i), Text.html(cells.get(i)), tag));
    }
    body.append("</tr>\n");
  }

  private Page element(String tag, String text) {
    body.append("<%s>%s</%s>\n".formatted(tag, Text.html(text), tag));
    return this;
  }

  private static String digest(String source) {
    byte[] hash = Sha256.start().digest(source.getBytes(StandardCharsets.UTF_8));
    return "sha256-" + Base64.getEncoder().encodeToString(hash);
  }

  /** Browsers hash a script after they turn its line ends into line feeds. */
  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
