package dev.stallion.internal.reports;

import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/**
 * Stacks Lets-Plot's pictures into one SVG that is small, scalable and the same on every run. Its
 * style sheet becomes attributes, which drawing programs read more reliably, and its random ids and
 * clipping paths go, so that any number of charts can share a page.
 */
final class Svg {
  private static final Pattern RULE = Pattern.compile("#\\w+ \\.([\\w-]+) \\{([^}]*)}");
  private static final Pattern LONG_DECIMAL = Pattern.compile("-?\\d+\\.\\d+(E-?\\d+)?");
  private static final Set<String> DROPPED_ELEMENTS = Set.of("style", "defs");
  private static final Set<String> DROPPED_ATTRIBUTES =
      Set.of("id", "class", "style", "clip-path", "clip-bounds-jfx");
  private static final Map<String, String> DEFAULTS =
      Map.of(
          "fill-opacity", "1",
          "stroke-opacity", "1",
          "font-weight", "normal",
          "font-style", "normal",
          "font-family", Plot.FONT,
          "transform", "translate(0 0 )");

  private final Map<String, String> classStyles = new HashMap<>();

  private final Canvas canvas;
  private final StringBuilder body = new StringBuilder();
  private double height;

  Svg(Canvas canvas) {
    this.canvas = canvas;
  }

  /** Adds so many pixels of a picture below the others, after an empty margin at its top. */
  Svg add(String drawn, double margin, double pixels) {
    Element root = parse(drawn);
    RULE.matcher(root.getElementsByTagName("style").item(0).getTextContent())
        .results()
        .forEach(rule -> classStyles.put(rule.group(1), rule.group(2)));
    body.append(
        "<g transform=\"translate(0 %s)\">\n%s</g>\n"
            .formatted(rounded(height - margin), content(root)));
    height += pixels;
    return this;
  }

  String document(String title) {
    return """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %3$s %4$s" role="img" font-family="%5$s">
        <title>%6$s</title>
        <rect width="%3$s" height="%4$s" fill="#ffffff"/>
        %7$s</svg>
        """
        .formatted(
            length(canvas.width()),
            length(height),
            rounded(canvas.width()),
            rounded(height),
            Plot.FONT,
            Text.html(title),
            body);
  }

  private String length(double pixels) {
    return canvas.printed() ? rounded(pixels * Canvas.POINTS_PER_PIXEL) + "pt" : rounded(pixels);
  }

  static Element parse(String drawn) {
    try {
      return DocumentBuilderFactory.newDefaultInstance()
          .newDocumentBuilder()
          .parse(new InputSource(new StringReader(drawn)))
          .getDocumentElement();
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("a chart was drawn as malformed SVG", e);
    }
  }

  private String content(Element parent) {
    if (parent.getTagName().equals("text")) {
      return Text.html(parent.getTextContent().strip());
    }
    StringBuilder content = new StringBuilder();
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && !DROPPED_ELEMENTS.contains(child.getTagName())) {
        content.append(element(child));
      }
    }
    return content.toString();
  }

  private String element(Element element) {
    String name = element.getTagName();
    String content = content(element);
    String attributes = attributes(element);
    if ((name.equals("g") && attributes.isEmpty())
        || (content.isEmpty() && (name.equals("g") || name.equals("text")))) {
      return content;
    }
    return content.isEmpty()
        ? "<" + name + attributes + "/>\n"
        : "<" + name + attributes + ">" + content + "</" + name + ">\n";
  }

  private String attributes(Element element) {
    Map<String, String> all = new TreeMap<>();
    NamedNodeMap given = element.getAttributes();
    for (int i = 0; i < given.getLength(); i++) {
      all.put(given.item(i).getNodeName(), given.item(i).getNodeValue());
    }
    String style = classStyles.getOrDefault(element.getAttribute("class"), "");
    for (String declaration : (style + ";" + element.getAttribute("style")).split(";", -1)) {
      String[] halves = declaration.split(":", 2);
      if (halves.length == 2) {
        all.put(halves[0].strip(), halves[1]);
      }
    }
    StringBuilder text = new StringBuilder();
    all.forEach(
        (name, raw) -> {
          String value = rounded(raw.strip());
          if (!DROPPED_ATTRIBUTES.contains(name) && !value.equals(DEFAULTS.get(name))) {
            text.append(' ').append(name).append("=\"").append(Text.html(value)).append('"');
          }
        });
    return text.toString();
  }

  /** Rounds the numbers in an attribute to a hundredth of a pixel. */
  private static String rounded(String value) {
    return LONG_DECIMAL
        .matcher(value)
        .replaceAll(number -> rounded(Double.parseDouble(number.group())));
  }

  private static String rounded(double number) {
    return BigDecimal.valueOf(Math.round(number * 100), 2).stripTrailingZeros().toPlainString();
  }
}
