package io.gridhull.internal.solve;

import io.gridhull.Result;
import java.lang.invoke.MethodHandles;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lets the command line turn an outcome into the API's result, which has no public constructor. */
public final class ResultAccess {
  private static volatile @Nullable Function<Outcome, Result> maker;

  private ResultAccess() {}

  /** For {@link Result} alone. */
  public static void register(Function<Outcome, Result> constructor) {
    maker = constructor;
  }

  public static Result of(Outcome outcome) {
    try {
      MethodHandles.lookup().ensureInitialized(Result.class);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
    return Objects.requireNonNull(maker).apply(outcome);
  }
}
