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

  /** Opens an object, which {@link #close} ends. */
  PageJson(Writer out) throws IOException {
    json = FACTORY.createGenerator(out).setCharacterEscapes(new NoMarkup());
    json.setHighestNonEscapedChar(126).writeStartObject();
  }

  PageJson text(String key, String text) throws IOException {
    json.writeStringField(key, Text.printable(text));
    return this;
  }

  PageJson texts(String key, List<String> texts) throws IOException {
    json.writeArrayFieldStart(key);
    for (String text : texts) {
      json.writeString(Text.printable(text));
    }
    json.writeEndArray();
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

  /** Writes values to two decimals. A run of equal ones becomes {@code [value, length]}. */
  PageJson series(String key, int size, IntToDoubleFunction values) throws IOException {
    double[] rounded = new double[size];
    for (int i = 0; i < size; i++) {
      rounded[i] = Math.rint(100 * values.applyAsDouble(i)) / 100;
    }
    json.writeArrayFieldStart(key);
    int start = 0;
    while (start < size) {
      int end = start + 1;
      while (end < size && rounded[end] == rounded[start]) {
        end++;
      }
      if (end - start == 1) {
        value(rounded[start]);
      } else {
        json.writeStartArray();
        value(rounded[start]);
        json.writeNumber(end - start);
        json.writeEndArray();
      }
      start = end;
    }
    json.writeEndArray();
    return this;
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
