package dev.stallion.internal.formats;

import dev.stallion.internal.io.MessageText;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.SerializableString;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.io.CharacterEscapes;
import tools.jackson.core.io.SerializedString;
import tools.jackson.core.json.JsonFactory;

/** The JSON that {@link Fields} are written in: UTF-8 on one line, as JSON Lines needs. */
final class JsonLine {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET, StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .characterEscapes(new ControlEscapes())
          .build();

  private JsonLine() {}

  /** Returns a generator, whose closing flushes the stream and leaves it open. */
  static JsonGenerator open(OutputStream out) {
    return FACTORY.createGenerator(ObjectWriteContext.empty(), out);
  }

  /** Also escapes the control characters that JSON allows raw, but that a terminal may act on. */
  private static final class ControlEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;
    private static final int DELETE = 0x7f;

    private final int[] ascii = standardAsciiEscapesForJSON();

    ControlEscapes() {
      ascii[DELETE] = ESCAPE_STANDARD;
      ascii['/'] = ESCAPE_NONE;
    }

    @Override
    public int[] getEscapeCodesForAscii() {
      return ascii;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      return MessageText.isControl(c) ? new SerializedString("\\u%04X".formatted(c)) : null;
    }
  }
}
