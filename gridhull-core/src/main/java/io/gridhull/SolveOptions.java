package io.gridhull;

import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.solve.Monitor;
import io.gridhull.internal.solve.Settings;
import io.gridhull.model.Schedule;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable, and usable for any number of solves. */
public final class SolveOptions {
  final Settings settings;
  final List<Schedule> warmStart;
  final Monitor monitor;
  final @Nullable PricingRule pricing;

  private SolveOptions(Builder builder) {
    settings =
        new Settings(
            builder.gap,
            builder.limitSeconds,
            builder.threads,
            builder.method,
            builder.formulation,
            builder.solver,
            builder.windowHours,
            builder.lookaheadHours,
            builder.pieces,
            builder.master);
    warmStart = builder.warmStart;
    pricing = builder.pricing;
    BooleanSupplier cancelled = builder.cancelled;
    Consumer<Progress> listener = builder.listener;
    monitor =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return cancelled.getAsBoolean();
          }

          @Override
          public void improved(Milestone milestone) {
            listener.accept(new Progress(milestone));
          }
        };
  }

  /** Starts from the defaults: a gap of 0.1%, no time limit, and all cores. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the options, each of which has a default. */
  public static final class Builder {
    private double gap = Settings.DEFAULT_GAP;
    private double limitSeconds = Double.POSITIVE_INFINITY;
    private int threads = Runtime.getRuntime().availableProcessors();
    private Method method = Method.AUTO;
    private @Nullable Formulation formulation;
    private @Nullable Solver solver;
    private @Nullable PricingRule pricing;
    private double windowHours = Double.POSITIVE_INFINITY;
    private double lookaheadHours;
    private int pieces;
    private @Nullable String master;
    private List<Schedule> warmStart = List.of();
    private Consumer<Progress> listener = progress -> {};
    private BooleanSupplier cancelled = () -> false;

    private Builder() {}

    /** Sets the share of the cost by which it may exceed the bound; 0.001 by default. */
    public Builder gap(double gap) {
      this.gap = gap;
      return this;
    }

    /** Sets when to stop with the best schedule so far; never by default. */
    public Builder timeLimit(Duration limit) {
      limitSeconds = seconds(limit);
      return this;
    }

    /** Sets the most cores to use; all by default. */
    public Builder threads(int threads) {
      this.threads = threads;
      return this;
    }

    /** Sets how to search; {@link Method#AUTO} by default. */
    public Builder method(Method method) {
      this.method = method;
      return this;
    }

    /**
     * Sets the formulation of any mixed-integer program; the method chooses by default. It makes
     * {@link Method#AUTO} choose the MIP.
     */
    public Builder formulation(Formulation formulation) {
      this.formulation = formulation;
      return this;
    }

    /**
     * Sets the solver of any mixed-integer program; HiGHS by default. It makes {@link Method#AUTO}
     * choose the MIP.
     */
    public Builder solver(Solver solver) {
      this.solver = solver;
      return this;
    }

    /**
     * Solves in rolling windows, each of which also sees the lookahead after it. Each is solved to
     * the gap, and the bound is that of the whole horizon. Without this, a long horizon chooses
     * windows by itself.
     */
    public Builder window(Duration window, Duration lookahead) {
      windowHours = seconds(window) / 3600;
      lookaheadHours = seconds(lookahead) / 3600;
      return this;
    }

    /**
     * Sets how many stretches of a long horizon are solved at once; chosen from its length by
     * default.
     */
    public Builder pieces(int count) {
      if (count < 1) {
        throw new InputException("The number of pieces is " + count + "; use 1 to 1000.");
      }
      pieces = count;
      return this;
    }

    /** Runs pieces, or a simulation's samples, on Apache Spark, which must be on the class path. */
    public Builder sparkMaster(String url) {
      master = url;
      return this;
    }

    /** Begins from earlier schedules, one per scenario, repaired if the case has changed. */
    public Builder warmStart(List<Schedule> schedules) {
      warmStart = List.copyOf(schedules);
      return this;
    }

    /** Asks for {@link Result#prices}. The search leaves them a quarter of any time limit. */
    public Builder prices(PricingRule rule) {
      pricing = rule;
      return this;
    }

    /**
     * Sets who hears of each better bound or cost, on the thread that called {@code solve}. A solve
     * in windows has no cost, and so no news, until all are joined.
     */
    public Builder onProgress(Consumer<Progress> listener) {
      this.listener = listener;
      return this;
    }

    /**
     * Sets a test, asked many times a second on the thread that called {@code solve}, that ends the
     * solve with the best schedule so far. Interrupting that thread does the same.
     */
    public Builder cancelWhen(BooleanSupplier cancelled) {
      this.cancelled = cancelled;
      return this;
    }

    /**
     * Returns the options.
     *
     * @throws InputException if a value is out of range
     */
    public SolveOptions build() {
      return new SolveOptions(this);
    }

    private static double seconds(Duration duration) {
      return duration.toSeconds() + duration.toNanosPart() / 1e9;
    }
  }
}
