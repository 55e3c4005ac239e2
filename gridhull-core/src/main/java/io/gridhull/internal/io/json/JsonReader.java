package io.gridhull.internal.io.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.gridhull.InputException;
import io.gridhull.internal.io.Limits;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.TextFiles;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Parses a file into a {@link Json} tree. Comments, trailing commas and numbers as people type them
 * (.5, +5, 5. and 05) are allowed.
 */
public final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(
              JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
              JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
          // NaN is parsed so that its refusal can name the object and the key.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .build();

  private static final int MOST_REST_CHARS = 1 << 18;

  private final Reader text;
  private final JsonParser parser;
  private final Findings findings;
  private double[] buffer = new double[256];

  private JsonReader(Reader text, JsonParser parser, Findings findings) {
    this.text = text;
    this.parser = parser;
    this.findings = findings;
  }

  /** Returns the object that a file holds. Repeated keys are left in the findings. */
  public static Json.Members read(Path file, Findings findings) {
    try (Reader text = TextFiles.open(file);
        JsonParser parser = FACTORY.createParser(text)) {
      return new JsonReader(text, parser, findings).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e); // The bytes are in memory, and have been checked.
    }
  }

  /** Returns the object in a text. */
  public static Json.Members parse(String json, Findings findings) {
    try (Reader text = new StringReader(json);
        JsonParser parser = FACTORY.createParser(text)) {
      return new JsonReader(text, parser, findings).document();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Json.Members document() throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw findings.fatal(0, "the file is empty; give a file that holds a JSON object");
      }
      if (parser.currentToken() != JsonToken.START_OBJECT) {
        throw findings.fatal(line(), "this is not a JSON object; the file must begin with {");
      }
      Json.Members root = members(1);
      checkRest(rest().replaceAll("//.*|(?s:/\\*.*?\\*/)", ""));
      return root;
    } catch (StreamConstraintsException e) {
      throw findings.fatal(line(), "a key or value is far too long" + path() + "; shorten it");
    } catch (JsonProcessingException e) {
      throw syntaxFault(e);
    }
  }

  /** Returns the beginning of what is not yet parsed, without long runs of white space. */
  private String rest() throws IOException {
    var rest = new StringWriter();
    parser.releaseBuffered(rest);
    char[] chars = new char[1 << 12];
    for (int count = text.read(chars);
        count >= 0 && rest.getBuffer().length() < MOST_REST_CHARS;
        count = text.read(chars)) {
      String part = new String(chars, 0, count);
      rest.write(part.isBlank() ? "\n" : part);
    }
    return rest.toString();
  }

  /** UnitCommitment.jl tolerates a surplus brace, but one that cuts data off must not pass. */
  private void checkRest(String rest) {
    if (rest.indexOf('"') >= 0) {
      findings.fault(line(), "the outermost object ends here but data follows; check the braces");
    } else if (!rest.isBlank()) {
      findings.warn("The text after the closing brace on line " + line() + " is ignored");
    }
  }

  private InputException syntaxFault(JsonProcessingException e) throws IOException {
    JsonLocation place = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
    String reason = String.valueOf(e.getOriginalMessage());
    boolean inside = !parser.getParsingContext().inRoot();
    if (reason.contains("end-of-input") || (inside && rest().isEmpty())) {
      return findings.fatal(
          place.getLineNr(),
          "the file is cut off" + path() + "; copy it again, or close its brackets");
    }
    // Jackson's advice is for programmers.
    reason =
        reason.replaceAll(
            "(?s)( \\(for |: enable |: expected a valid value| \\(consider ).*| \\(code [^)]*\\)",
            "");
    if (reason.matches("(?s)Unexpected character \\('[\\h&&[^ ]]'.*")) {
      reason = "this is a no-break or other special space; use a plain space";
    } else if (reason.matches("(?s)Unexpected character \\('['‘’“”„]'.*")) {
      reason = "this is a single or curly quote; use straight double quotes";
    }
    return findings.fatal(
        place.getLineNr(),
        "this is not valid JSON at column " + place.getColumnNr() + path() + ": " + reason);
  }

  private Json value(int depth) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> members(depth + 1);
      case START_ARRAY -> list(depth + 1);
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new Json.Real(parser.getDoubleValue(), line());
      case VALUE_TRUE, VALUE_FALSE -> new Json.Flag(parser.getBooleanValue(), line());
      case VALUE_NULL -> new Json.Null(line());
      default -> new Json.Word(parser.getText(), line());
    };
  }

  private Json.Members members(int depth) throws IOException {
    checkDepth(depth);
    int line = line();
    Map<String, Json> byKey = new LinkedHashMap<>();
    while (parser.nextToken() != JsonToken.END_OBJECT) {
      String key = parser.currentName();
      parser.nextToken();
      Json value = value(depth);
      Json earlier = byKey.putIfAbsent(key, value);
      if (earlier != null) {
        findings.fault(
            value.line(),
            "the key %s is repeated%s, first on line %d; remove or rename one"
                .formatted(
                    Text.quote(key), path(parser.getParsingContext().getParent()), earlier.line()));
      }
      checkSize(byKey.size(), Limits.OBJECTS, "an object");
    }
    return new Json.Members(byKey, line);
  }

  private Json list(int depth) throws IOException {
    checkDepth(depth);
    int line = line();
    int count = 0;
    // NaN ends the plain numbers, so that its refusal has its own line.
    while (parser.nextToken().isNumeric() && !parser.isNaN()) {
      if (count == buffer.length) {
        buffer = Arrays.copyOf(buffer, 2 * count);
      }
      buffer[count++] = parser.getDoubleValue();
      checkSize(count, Limits.NODES, "a list");
    }
    var numbers = new Json.Numbers(Arrays.copyOf(buffer, count), line);
    if (parser.currentToken() == JsonToken.END_ARRAY) {
      return numbers;
    }
    List<Json> items = new ArrayList<>(numbers.items());
    do {
      items.add(value(depth));
      checkSize(items.size(), Limits.NODES, "a list");
    } while (parser.nextToken() != JsonToken.END_ARRAY);
    return new Json.Items(items, line);
  }

  private void checkDepth(int depth) {
    if (depth > Limits.NESTING) {
      throw findings.fatal(
          line(),
          "brackets are nested deeper than the limit of " + Limits.NESTING + "; check the file");
    }
  }

  private void checkSize(int size, int limit, String what) {
    if (size > limit) {
      throw findings.fatal(
          line(),
          "%s%s has more than the limit of %d entries; use a smaller case"
              .formatted(what, path(), limit));
    }
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }

  private String path() {
    return path(parser.getParsingContext());
  }

  private static String path(JsonStreamContext innermost) {
    Deque<String> keys = new ArrayDeque<>();
    for (JsonStreamContext context = innermost; context != null; context = context.getParent()) {
      if (context.getCurrentName() != null) {
        keys.addFirst(Text.quote(context.getCurrentName()));
      }
    }
    return keys.isEmpty() ? "" : " in " + String.join(" > ", keys);
  }
}
