package io.gridhull.model;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Equality over all fields of a model class, so that none can be forgotten. */
final class Attributes {
  private static final ClassValue<List<Field>> FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields =
              Stream.of(type.getDeclaredFields())
                  .filter(field -> !Modifier.isStatic(field.getModifiers()))
                  .toList();
          fields.forEach(field -> field.setAccessible(true));
          return fields;
        }
      };

  private Attributes() {}

  /** Compares two objects of one class, but for the named fields. */
  @SuppressWarnings("ReferenceEquality") // The same object needs no comparison.
  static boolean equal(Object one, Object other, String... ignored) {
    if (one == other) {
      return true;
    }
    try {
      for (Field field : FIELDS.get(one.getClass())) {
        if (!Objects.deepEquals(field.get(one), field.get(other))
            && !List.of(ignored).contains(field.getName())) {
          return false;
        }
      }
      return true;
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** Returns an unmodifiable copy that keeps the order. */
  static Map<String, Double> inOrder(Map<String, Double> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
