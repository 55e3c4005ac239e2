package io.gridhull.internal.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.gridhull.model.Series;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes JSON with one key on each line, and each number in the digits that give it back exactly.
 */
public final class JsonWriter {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
          .build();

  private final JsonGenerator generator;
  private final int nodes;

  private JsonWriter(JsonGenerator generator, int nodes) {
    this.generator = generator;
    this.nodes = nodes;
  }

  /**
   * Writes maps, lists, strings, booleans, numbers, series and parsed values. A number that is not
   * finite becomes null, and a series becomes one number for each of the nodes.
   */
  public static void write(Map<String, ?> document, int nodes, Writer out) throws IOException {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    try (JsonGenerator generator = FACTORY.createGenerator(out)) {
      generator.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(new DefaultIndenter("  ", "\n"))
              .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
      new JsonWriter(generator, nodes).value(document);
      generator.writeRaw('\n');
    }
  }

  /** Returns a parsed object as text. */
  public static String text(Json.Members object) {
    var text = new StringWriter();
    try {
      write(object.byKey(), 0, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void value(@Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      generator.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        generator.writeFieldName(String.valueOf(entry.getKey()));
        value(entry.getValue());
      }
      generator.writeEndObject();
    } else if (value instanceof Series series) {
      generator.writeStartArray();
      for (int n = 0; n < nodes; n++) {
        number(series.at(n));
      }
      generator.writeEndArray();
    } else if (value instanceof List<?> list) {
      generator.writeStartArray();
      for (Object item : list) {
        value(item);
      }
      generator.writeEndArray();
    } else if (value instanceof Json json) {
      parsed(json);
    } else if (value instanceof Integer whole) {
      generator.writeNumber(whole);
    } else if (value instanceof Number number) {
      number(number.doubleValue());
    } else if (value instanceof Boolean flag) {
      generator.writeBoolean(flag);
    } else {
      generator.writeString((String) value);
    }
  }

  private void parsed(Json json) throws IOException {
    if (json instanceof Json.Members members) {
      value(members.byKey());
    } else if (json.isList()) {
      value(json.items());
    } else if (json instanceof Json.Real real) {
      if (real.value() == (int) real.value()) {
        generator.writeNumber((int) real.value());
      } else {
        number(real.value());
      }
    } else {
      value(json instanceof Json.Flag flag ? Boolean.valueOf(flag.value()) : json.asText());
    }
  }

  private void number(double value) throws IOException {
    if (value == 0 || value == 1) { // Most of a solution; this also turns -0 into 0.
      generator.writeNumber(value == 0 ? "0.0" : "1.0");
    } else if (Double.isFinite(value)) {
      generator.writeNumber(value);
    } else {
      generator.writeNull();
    }
  }
}
