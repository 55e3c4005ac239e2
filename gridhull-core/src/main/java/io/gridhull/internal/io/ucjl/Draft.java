package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.json.Json;
import io.gridhull.model.Series;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An object of a case file that is being written. A key that has its default is left out. */
final class Draft {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** More digits than people write, and fewer than rounding spoils. */
  private static final MathContext TYPED = new MathContext(12);

  private final Map<String, Json> members = new LinkedHashMap<>();

  /** The length of a step, in the periods that the file's rates refer to. */
  private final double rateScale;

  Draft(double rateScale) {
    this.rateScale = rateScale;
  }

  Draft child() {
    return new Draft(rateScale);
  }

  Json.Members json() {
    return new Json.Members(members, 0);
  }

  Draft put(String key, Json value) {
    members.put(key, value);
    return this;
  }

  Draft text(String key, String text) {
    return put(key, new Json.Word(text, 0));
  }

  Draft text(String key, Optional<String> text) {
    return text.isEmpty() ? this : text(key, text.get());
  }

  Draft texts(String key, List<String> texts) {
    return texts.isEmpty() ? this : put(key, list(texts, text -> new Json.Word(text, 0)));
  }

  Draft flag(String key, boolean value) {
    return value ? put(key, new Json.Flag(true, 0)) : this;
  }

  Draft number(String key, double value) {
    return put(key, new Json.Real(value, 0));
  }

  Draft number(String key, double value, double usual) {
    return value == usual ? this : number(key, value);
  }

  Draft numbers(String key, double... values) {
    return values.length == 0 ? this : put(key, new Json.Numbers(values, 0));
  }

  Draft numbers(String key, Map<String, Double> byName) {
    Draft inner = child();
    byName.forEach(inner::number);
    return byName.isEmpty() ? this : put(key, inner.json());
  }

  Draft series(String key, Series series) {
    return put(key, json(series));
  }

  Draft series(String key, Series series, double usual) {
    return series.equals(Series.of(usual)) ? this : series(key, series);
  }

  Draft limit(String key, Series series) {
    return series(key, series, NONE);
  }

  /** Writes booleans, which are true by default. */
  Draft flags(String key, Series series) {
    List<Json> flags =
        IntStream.range(0, series.size())
            .<Json>mapToObj(n -> new Json.Flag(series.at(n) == 1, 0))
            .toList();
    return series.equals(Series.of(1)) ? this : put(key, oneOrAll(flags));
  }

  Draft cost(String key, Series perStep) {
    return series(key, map(perStep, this::rate), 0);
  }

  Draft penalty(String key, Series perStep, double usual) {
    return series(key, map(perStep, value -> value == NONE ? -1 : rate(value)), usual);
  }

  Draft ramps(double upMw, double downMw) {
    return number("Ramp up limit (MW)", rate(upMw), NONE)
        .number("Ramp down limit (MW)", rate(downMw), NONE);
  }

  /** Writes objects by name. */
  <T> Draft section(
      String key, List<T> items, Function<T, String> name, BiFunction<Draft, T, Draft> fill) {
    for (T item : items) {
      var section = (Json.Members) members.computeIfAbsent(key, unused -> child().json());
      section.byKey().put(name.apply(item), fill.apply(child(), item).json());
    }
    return this;
  }

  /** Returns the file's rate for an amount per step. */
  double rate(double perStep) {
    return rateScale == 1
        ? perStep
        : preimage(perStep, perStep / rateScale, rate -> rate * rateScale);
  }

  /** Returns the file's share lost for a share per step. */
  double loss(double perStep) {
    return rateScale == 1
        ? perStep
        : preimage(
            perStep,
            1 - Math.pow(1 - perStep, 1 / rateScale),
            loss -> 1 - Math.pow(1 - loss, rateScale));
  }

  /**
   * Returns a number near a guess from which the reader gets exactly the value, if there is one.
   */
  private static double preimage(double value, double guess, DoubleUnaryOperator reading) {
    return DoubleStream.of(typed(guess), guess, Math.nextUp(guess), Math.nextDown(guess))
        .filter(x -> reading.applyAsDouble(x) == value)
        .findFirst()
        .orElse(guess);
  }

  /** Returns a number without the noise of rounding. */
  static double typed(double value) {
    return Double.isFinite(value) ? new BigDecimal(value).round(TYPED).doubleValue() : value;
  }

  static Series map(Series series, DoubleUnaryOperator change) {
    return Series.of(
        IntStream.range(0, series.size()).mapToDouble(series::at).map(change).toArray());
  }

  /** An infinite value, which means no limit, becomes null. */
  static Json json(Series series) {
    double[] values = IntStream.range(0, series.size()).mapToDouble(series::at).toArray();
    if (values.length > 1 && !series.anyMatch(Double::isInfinite)) {
      return new Json.Numbers(values, 0);
    }
    if (values.length == 1 && Double.isInfinite(values[0])) {
      return new Json.Members(Map.of("Value", new Json.Null(0)), 0);
    }
    return oneOrAll(
        Arrays.stream(values)
            .<Json>mapToObj(
                value -> Double.isFinite(value) ? new Json.Real(value, 0) : new Json.Null(0))
            .toList());
  }

  static Json oneOrAll(List<Json> items) {
    return items.size() == 1 ? items.get(0) : new Json.Items(items, 0);
  }

  static <T> Json list(List<T> items, Function<T, Json> value) {
    List<Json> values = items.stream().map(value).toList();
    return values.stream().allMatch(Json.Real.class::isInstance)
        ? new Json.Numbers(values.stream().mapToDouble(Json::asNumber).toArray(), 0)
        : new Json.Items(values, 0);
  }
}
