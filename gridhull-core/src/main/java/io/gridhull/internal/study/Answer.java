package io.gridhull.internal.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.internal.compare.Headline;
import io.gridhull.internal.run.Crew;
import io.gridhull.internal.solve.Checkpoints;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.Parcel;
import io.gridhull.internal.solve.PricedSolve;
import io.gridhull.internal.solve.Settings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** All that comes of one case, as a value that can travel back from another machine. */
public final class Answer implements Serializable {
  private static final long serialVersionUID = 1;

  final Verdict verdict;

  /** The solution file; empty if there was no solve. */
  final byte[] solution;

  private Answer(Verdict verdict, byte[] solution) {
    this.verdict = verdict;
    this.solution = solution;
  }

  /** Solves a case, wherever it is sent. Whatever goes wrong becomes the answer. */
  record Question(Parcel parcel, Settings settings, @Nullable PricingRule pricing)
      implements Crew.Job {
    @Override
    public byte[] run(BooleanSupplier cancelled) {
      try {
        return solve(this, cancelled).toBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static Answer solve(Question question, BooleanSupplier cancelled) {
    try {
      Outcome outcome =
          PricedSolve.run(
              question.pricing(),
              question.parcel().open(),
              question.settings(),
              List.of(),
              Checkpoints.NONE,
              cancelled::getAsBoolean);
      var solution = new StringWriter();
      outcome.solution().writeTo(solution);
      var verdict =
          new Verdict(
              Verdict.Kind.valueOf(outcome.status().name()),
              outcome.cost(),
              outcome.bound(),
              outcome.gap(),
              outcome.seconds(),
              String.join(
                  " ", outcome.reasons().isEmpty() ? outcome.warnings() : outcome.reasons()),
              outcome.audit() == null ? Map.of() : new Headline(outcome.solved()).flat());
      return new Answer(verdict, solution.toString().getBytes(UTF_8));
    } catch (InputException e) {
      return invalid(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return failed("Out of memory; solve fewer cases at once, or give Java more.");
    } catch (IOException | RuntimeException | LinkageError | StackOverflowError e) {
      return failed(e.toString());
    }
  }

  /** Returns this answer in a form that any serializer of a cluster can carry. */
  public byte[] toBytes() throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(this);
    }
    return bytes.toByteArray();
  }

  /** Reads what {@link #toBytes} gave, and no other class. */
  public static Answer fromBytes(byte[] bytes) throws IOException {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      in.setObjectInputFilter(
          ObjectInputFilter.Config.createFilter(
              "io.gridhull.internal.study.*;java.lang.*;java.util.*;!*"));
      return (Answer) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException("The driver and the executors run different versions.", e);
    }
  }

  static Answer invalid(String message) {
    return new Answer(Verdict.without(Verdict.Kind.INVALID, message), new byte[0]);
  }

  public static Answer failed(String message) {
    return new Answer(Verdict.without(Verdict.Kind.FAILED, message), new byte[0]);
  }
}
