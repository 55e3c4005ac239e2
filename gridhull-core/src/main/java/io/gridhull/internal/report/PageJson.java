package io.gridhull.internal.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import io.gridhull.internal.io.Text;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Compact JSON that can stand inside a script element: it holds no {@code <}. */
final class PageJson implements AutoCloseable {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  /** Writes the members of one object. */
  @FunctionalInterface
  interface Members<T> {
    void write(T item) throws IOException;
  }

  private final JsonGenerator json;
  private final SeriesCode code = new SeriesCode();

  /** Opens an object, which {@link #close} ends. */
  PageJson(Writer out) throws IOException {
    json = FACTORY.createGenerator(out).setCharacterEscapes(new NoMarkup());
    json.setHighestNonEscapedChar(126).writeStartObject();
  }

  PageJson text(String key, String text) throws IOException {
    json.writeStringField(key, Text.printable(text));
    return this;
  }

  PageJson flag(String key, boolean flag) throws IOException {
    json.writeBooleanField(key, flag);
    return this;
  }

  /** Writes a number exactly, or null if it is not finite. */
  PageJson number(String key, double value) throws IOException {
    json.writeFieldName(key);
    value(value);
    return this;
  }

  /** Writes the number of a series, whose values are rounded to 1 / scale. */
  PageJson series(String key, int size, int scale, IntToDoubleFunction values) throws IOException {
    return number(key, code.add(size, scale, values));
  }

  /** Writes a list of texts, numbers and lists of those. */
  PageJson list(String key, List<?> items) throws IOException {
    json.writeFieldName(key);
    item(items);
    return this;
  }

  private void item(Object item) throws IOException {
    if (item instanceof List<?> items) {
      json.writeStartArray();
      for (Object each : items) {
        item(each);
      }
      json.writeEndArray();
    } else if (item instanceof Number number) {
      value(number.doubleValue());
    } else {
      json.writeString(Text.printable(item.toString()));
    }
  }

  /** Writes a list with one object for each item. */
  <T> PageJson objects(String key, Iterable<T> items, Members<T> members) throws IOException {
    json.writeArrayFieldStart(key);
    for (T item : items) {
      json.writeStartObject();
      members.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
    return this;
  }

  private void value(double value) throws IOException {
    if (!Double.isFinite(value)) {
      json.writeNull();
    } else if (value == (int) value) {
      json.writeNumber((int) value);
    } else {
      json.writeNumber(value);
    }
  }

  @Override
  public void close() throws IOException {
    list("series", code.texts());
    json.writeEndObject();
    json.close();
  }

  private static final class NoMarkup extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] codes = standardAsciiEscapesForJSON();
      codes['<'] = ESCAPE_STANDARD;
      return codes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int character) {
      return null;
    }
  }
}
