package dev.stallion.internal.reports;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/**
 * Redraws a chart's {@link Svg} with PDFBox, as one page of the chart's size. It holds only
 * vectors, text in an embedded font, and no transparency, as publishers ask.
 */
public final class Pdf {
  /** PDFBox brings this font, which has the widths of Helvetica and Arial. */
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static final Pattern NUMBER = Pattern.compile("-?[0-9]*\\.?[0-9]+");
  private static final Pattern TRANSFORM = Pattern.compile("(\\w+)\\(([^)]*)\\)");
  private static final Pattern SEGMENT = Pattern.compile("([A-Za-z])([^A-Za-z]*)");

  /** How far along a tangent a Bézier curve's control point lies, for a quarter of a circle. */
  private static final float ARC = 0.5523f;

  private final PDPageContentStream out;
  private final PDType0Font font;
  private final CmapLookup glyphs;

  private Pdf(PDPageContentStream out, PDType0Font font, CmapLookup glyphs) {
    this.out = out;
    this.font = font;
    this.glyphs = glyphs;
  }

  /** Returns the PDF of one of our charts. The same chart gives the same bytes. */
  public static byte[] of(String svg) {
    Element root = Svg.parse(svg);
    float[] box = numbers(root.getAttribute("viewBox"));
    // A pixel of CSS is three quarters of a point.
    float scale = root.getAttribute("width").endsWith("pt") ? number(root, "width") / box[2] : .75f;
    try (PDDocument document = new PDDocument();
        InputStream file = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FONT));
        TrueTypeFont face = new TTFParser().parse(new RandomAccessReadBuffer(file))) {
      // Ligatures would keep a search from finding a label.
      face.setEnableGsub(false);
      PDPage page = new PDPage(new PDRectangle(box[2] * scale, box[3] * scale));
      document.addPage(page);
      document.setDocumentId((long) svg.hashCode());
      document
          .getDocumentInformation()
          .setTitle(root.getElementsByTagName("title").item(0).getTextContent());
      try (PDPageContentStream out = new PDPageContentStream(document, page)) {
        out.transform(new Matrix(scale, 0, 0, -scale, 0, box[3] * scale));
        out.setMiterLimit(4);
        new Pdf(out, PDType0Font.load(document, face, true), face.getUnicodeCmapLookup())
            .drawChildren(root);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Compressed objects would need a later version of PDF than pdfLaTeX includes.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void drawChildren(Element parent) throws IOException {
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && !child.getTagName().equals("title")) {
        out.saveGraphicsState();
        transform(child.getAttribute("transform"));
        switch (child.getTagName()) {
          case "g" -> drawChildren(child);
          case "text" -> drawText(child);
          default -> drawShape(child);
        }
        out.restoreGraphicsState();
      }
    }
  }

  private void transform(String list) throws IOException {
    for (MatchResult each : TRANSFORM.matcher(list).results().toList()) {
      float[] by = numbers(each.group(2));
      switch (each.group(1)) {
        case "translate" -> out.transform(Matrix.getTranslateInstance(by[0], by[1]));
        case "rotate" -> {
          float x = by.length > 1 ? by[1] : 0;
          float y = by.length > 1 ? by[2] : 0;
          out.transform(Matrix.getRotateInstance(Math.toRadians(by[0]), x, y));
          out.transform(Matrix.getTranslateInstance(-x, -y));
        }
        default -> throw unknown(each.group());
      }
    }
  }

  private void drawShape(Element shape) throws IOException {
    boolean filled = !shape.getTagName().equals("line") && isPainted(shape, "fill");
    boolean stroked = isPainted(shape, "stroke") && number(shape, "stroke-width") > 0;
    if (!filled && !stroked) {
      return;
    }
    if (filled) {
      out.setNonStrokingColor(colour(shape.getAttribute("fill")));
    }
    if (stroked) {
      out.setStrokingColor(colour(shape.getAttribute("stroke")));
      out.setLineWidth(number(shape, "stroke-width"));
      out.setLineDashPattern(numbers(shape.getAttribute("stroke-dasharray")), 0);
    }
    outline(shape);
    if (filled && stroked) {
      out.fillAndStrokeEvenOdd();
    } else if (filled) {
      out.fillEvenOdd();
    } else {
      out.stroke();
    }
  }

  private void outline(Element shape) throws IOException {
    switch (shape.getTagName()) {
      case "line" -> {
        out.moveTo(number(shape, "x1"), number(shape, "y1"));
        out.lineTo(number(shape, "x2"), number(shape, "y2"));
      }
      case "rect" ->
          out.addRect(
              number(shape, "x"),
              number(shape, "y"),
              number(shape, "width"),
              number(shape, "height"));
      case "circle" -> circle(number(shape, "cx"), number(shape, "cy"), number(shape, "r"));
      case "path" -> path(shape.getAttribute("d"));
      default -> throw unknown(shape.getTagName());
    }
  }

  private void circle(float x, float y, float radius) throws IOException {
    out.moveTo(x + radius, y);
    float dx = radius;
    float dy = 0;
    for (int quarter = 0; quarter < 4; quarter++) {
      out.curveTo(
          x + dx - ARC * dy,
          y + dy + ARC * dx,
          x - dy + ARC * dx,
          y + dx + ARC * dy,
          x - dy,
          y + dx);
      float turned = -dy;
      dy = dx;
      dx = turned;
    }
    out.closePath();
  }

  private void path(String segments) throws IOException {
    for (MatchResult segment : SEGMENT.matcher(segments).results().toList()) {
      float[] to = numbers(segment.group(2));
      switch (segment.group(1)) {
        case "M" -> out.moveTo(to[0], to[1]);
        case "L" -> out.lineTo(to[0], to[1]);
        case "Z" -> out.closePath();
        default -> throw unknown(segment.group());
      }
    }
  }

  private void drawText(Element text) throws IOException {
    String shown = inFont(text.getTextContent());
    float size = number(text, "font-size");
    int anchor =
        Math.max(0, List.of("middle", "end").indexOf(text.getAttribute("text-anchor")) + 1);
    float left = number(text, "x") - anchor * font.getStringWidth(shown) * size / 2000;
    PDColor ink = colour(text.getAttribute("fill"));
    out.setNonStrokingColor(ink);
    if (text.getAttribute("font-weight").equals("bold")) {
      out.setStrokingColor(ink);
      out.setLineWidth(size / 30);
      out.setRenderingMode(RenderingMode.FILL_STROKE);
    }
    out.beginText();
    out.setFont(font, size);
    out.setTextMatrix(new Matrix(1, 0, 0, -1, left, number(text, "y") + number(text, "dy") * size));
    out.showText(shown);
    out.endText();
  }

  /** Returns text with escapes for the characters that the font lacks. */
  private String inFont(String text) {
    StringBuilder shown = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      shown.append(
          glyphs.getGlyphId(c) == 0
              ? String.format(Locale.ROOT, "\\u%04x", c)
              : Character.toString(c));
    }
    return shown.toString();
  }

  private static boolean isPainted(Element shape, String paint) {
    return !List.of("", "none").contains(shape.getAttribute(paint))
        && !shape.getAttribute(paint + "-opacity").equals("0");
  }

  /** Reads a colour such as #0072b2 or rgb(0,114,178). */
  private static PDColor colour(String text) {
    float[] parts = text.startsWith("#") ? new float[3] : numbers(text);
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          (text.startsWith("#") ? Integer.parseInt(text, 1 + 2 * i, 3 + 2 * i, 16) : parts[i])
              / 255;
    }
    return new PDColor(parts, PDDeviceRGB.INSTANCE);
  }

  /** Returns an attribute's number without its unit, or 0 if there is none. */
  private static float number(Element element, String attribute) {
    float[] all = numbers(element.getAttribute(attribute));
    return all.length == 0 ? 0 : all[0];
  }

  private static float[] numbers(String text) {
    List<MatchResult> found = NUMBER.matcher(text).results().toList();
    float[] numbers = new float[found.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Float.parseFloat(found.get(i).group());
    }
    return numbers;
  }

  private static IllegalStateException unknown(String part) {
    return new IllegalStateException("a chart holds " + part + ", which has no form in PDF");
  }
}
