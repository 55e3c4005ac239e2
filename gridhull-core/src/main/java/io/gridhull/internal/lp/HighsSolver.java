package io.gridhull.internal.lp;

import io.gridhull.internal.lp.LpOutcome.Status;
import io.gridhull.internal.run.Deadline;
import java.lang.ref.Reference;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** HiGHS. LPs share one native instance, and so a basis; each MIP gets its own. */
final class HighsSolver implements LpSolver {
  /**
   * An LP with fewer nonzeros keeps to its time limit well enough to run on the caller's thread.
   */
  private static final int SMALL_NONZEROS = 20_000;

  private static final double UNKNOWN = Double.NEGATIVE_INFINITY;

  private final LinearProgram program;
  private volatile @Nullable NativeHandle<HighsModel> loaded;

  HighsSolver(LinearProgram program) {
    this.program = program;
  }

  @Override
  public LpOutcome solveLp(Deadline deadline) {
    if (program.columns() == 0) {
      return withoutColumns();
    }
    if (deadline.hasPassed()) {
      return LpOutcome.without(Status.STOPPED, UNKNOWN, 0);
    }
    NativeHandle<HighsModel> handle = Objects.requireNonNullElseGet(loaded, HighsModel::open);
    loaded = handle;
    handle.use(model -> model.update(program));
    if (program.nonzeros() < SMALL_NONZEROS) {
      return handle.use(model -> runLp(model, deadline));
    }
    var run = new NativeRun(new MipOptions(), deadline);
    Optional<LpOutcome> outcome = Optional.empty();
    try {
      outcome = run.await(() -> handle.use(model -> runInterruptibly(model, deadline, run)));
    } finally {
      if (outcome.isEmpty()) {
        close(); // The abandoned call keeps this instance to itself.
      }
    }
    return outcome.orElseGet(() -> run.soFar(Status.STOPPED, 0));
  }

  /** HiGHS does not look at the rows of a program without columns. */
  private LpOutcome withoutColumns() {
    if (IntStream.range(0, program.rows())
        .anyMatch(i -> program.rowLower(i) > 1e-7 || program.rowUpper(i) < -1e-7)) {
      return LpOutcome.without(Status.INFEASIBLE, Double.POSITIVE_INFINITY, 0);
    }
    double cost = program.offset();
    return new LpOutcome(Status.OPTIMAL, cost, cost, new double[0], new double[program.rows()], 0);
  }

  private static LpOutcome runInterruptibly(HighsModel model, Deadline deadline, NativeRun run) {
    HighsApi.Listener listener =
        (type, message, out, in, user) -> in.setInt(0, run.isOver() ? 1 : 0);
    HighsApi.Highs_setCallback(model.highs, listener, null);
    HighsApi.Highs_startCallback(model.highs, HighsApi.ON_SIMPLEX_INTERRUPT);
    HighsApi.Highs_startCallback(model.highs, HighsApi.ON_IPM_INTERRUPT);
    try {
      return runLp(model, deadline);
    } finally {
      HighsApi.Highs_stopCallback(model.highs, HighsApi.ON_SIMPLEX_INTERRUPT);
      HighsApi.Highs_stopCallback(model.highs, HighsApi.ON_IPM_INTERRUPT);
      Reference.reachabilityFence(listener);
    }
  }

  /** Anything but an optimum or a limit is asked again, from scratch and without presolve. */
  private static LpOutcome runLp(HighsModel model, Deadline deadline) {
    Status status = attempt(model, "simplex", deadline);
    if (status != Status.OPTIMAL && status != Status.STOPPED) {
      HighsApi.Highs_clearSolver(model.highs);
      model.set("presolve", "off");
      status = attempt(model, "simplex", deadline);
      model.set("presolve", "choose");
    }
    if (status == Status.FAILED) {
      HighsApi.Highs_clearSolver(model.highs);
      status = attempt(model, "ipm", deadline);
    }
    if (status != Status.OPTIMAL) {
      return LpOutcome.without(status, status == Status.INFEASIBLE ? -UNKNOWN : UNKNOWN, 0);
    }
    double[] values = new double[model.columns()];
    double[] duals = new double[model.rows()];
    HighsApi.Highs_getSolution(model.highs, values, null, null, duals);
    double cost = HighsApi.Highs_getObjectiveValue(model.highs);
    return new LpOutcome(status, cost, cost, values, duals, 0);
  }

  private static Status attempt(HighsModel model, String method, Deadline deadline) {
    model.set("solver", method);
    return status(model.run(deadline.remainingSeconds()));
  }

  private static Status status(int modelStatus) {
    return switch (modelStatus) {
      case HighsApi.MODEL_OPTIMAL -> Status.OPTIMAL;
      case HighsApi.MODEL_INFEASIBLE, HighsApi.MODEL_OBJECTIVE_BOUND -> Status.INFEASIBLE;
      case HighsApi.MODEL_UNBOUNDED -> Status.UNBOUNDED;
      case HighsApi.MODEL_TIME_LIMIT, HighsApi.MODEL_SOLUTION_LIMIT, HighsApi.MODEL_INTERRUPT ->
          Status.STOPPED;
      default -> Status.FAILED;
    };
  }

  @Override
  public LpOutcome solveMip(MipOptions options, Deadline deadline) {
    var run = new NativeRun(options, deadline);
    int[] integers = program.integerColumns();
    if (integers.length == 0 || deadline.hasPassed()) {
      LpOutcome outcome = solveLp(deadline);
      if (outcome.isOptimal()) {
        options.onSolution.found(outcome.values().clone(), outcome.objective());
        options.onBound.accept(Math.min(outcome.bound(), options.cutoff));
      }
      return LpOutcome.of(
          outcome.status(),
          outcome.objective(),
          Math.min(outcome.bound(), options.cutoff),
          outcome.values(),
          0);
    }
    try (NativeHandle<HighsModel> handle = HighsModel.open()) {
      handle.use(model -> loadMip(model, integers, options));
      return run.await(() -> handle.use(model -> runMip(model, options, deadline, run)))
          .orElseGet(() -> run.soFar(Status.STOPPED, 0));
    }
  }

  private HighsModel loadMip(HighsModel model, int[] integers, MipOptions options) {
    model.update(program).makeInteger(integers);
    if (options.start.length > 0) {
      // Given only some integers, HiGHS would report the bounds of a restricted MIP as its own.
      double[] values = IntStream.of(integers).mapToDouble(j -> options.start[j]).toArray();
      HighsApi.Highs_setSparseSolution(model.highs, integers.length, integers, values);
    }
    return model;
  }

  private static LpOutcome runMip(
      HighsModel model, MipOptions options, Deadline deadline, NativeRun run) {
    HighsApi.Listener listener =
        (type, message, out, in, user) -> {
          if (type == HighsApi.ON_IMPROVING_SOLUTION) {
            run.found(
                HighsApi.Highs_getCallbackDataOutItem(out, "mip_solution")
                    .getDoubleArray(0, model.columns()),
                HighsApi.Highs_getCallbackDataOutItem(out, "objective_function_value")
                    .getDouble(0));
          } else {
            double bound =
                HighsApi.Highs_getCallbackDataOutItem(out, "mip_dual_bound").getDouble(0);
            in.setInt(0, run.proved(bound) ? 1 : 0);
          }
        };
    HighsApi.Highs_setCallback(model.highs, listener, null);
    HighsApi.Highs_startCallback(model.highs, HighsApi.ON_IMPROVING_SOLUTION);
    HighsApi.Highs_startCallback(model.highs, HighsApi.ON_MIP_INTERRUPT);
    configure(model, options);
    try {
      Status status = status(model.run(deadline.remainingSeconds()));
      if (options.presolve && isDoubtful(status, model, options)) {
        HighsApi.Highs_clearSolver(model.highs);
        model.set("presolve", "off");
        status = status(model.run(deadline.remainingSeconds()));
      }
      return mipOutcome(model, status, run);
    } finally {
      Reference.reachabilityFence(listener);
      HighsApi.Highs_resetGlobalScheduler(1); // Ends the workers, which belong to this thread.
    }
  }

  /** HiGHS 1.12's presolve can cut off the optimum, or every solution (its issue 2173). */
  private static boolean isDoubtful(Status status, HighsModel model, MipOptions options) {
    return switch (status) {
      case FAILED -> true;
      case INFEASIBLE -> options.doubtsInfeasibility() || nodes(model) <= 0;
      case OPTIMAL -> options.solvable && dualBound(model) > options.cutoff;
      case UNBOUNDED, STOPPED -> false;
    };
  }

  private static double dualBound(HighsModel model) {
    double[] bound = {UNKNOWN};
    HighsApi.Highs_getDoubleInfoValue(model.highs, "mip_dual_bound", bound);
    return nodes(model) < 0 ? UNKNOWN : bound[0];
  }

  private static void configure(HighsModel model, MipOptions options) {
    model.set("threads", options.threads);
    model.set("presolve", options.presolve ? "choose" : "off");
    model.set("mip_rel_gap", options.gap);
    model.set("mip_abs_gap", 1e-7);
    model.set("mip_feasibility_tolerance", options.tolerance);
    model.set("mip_max_nodes", (int) Math.min(options.nodeLimit, Integer.MAX_VALUE));
    model.set("objective_bound", options.cutoff);
    // HiGHS 1.12's fixing by symmetry has cut off the optimum, and so proved a false bound.
    model.set("mip_detect_symmetry", false);
    if (options.plain) {
      model.set("mip_allow_restart", "false");
      for (String heuristic : List.of("rins", "rens", "root_reduced_cost", "feasibility_jump")) {
        model.set("mip_heuristic_run_" + heuristic, "false");
      }
    }
  }

  private static LpOutcome mipOutcome(HighsModel model, Status status, NativeRun run) {
    if (model.hasFeasiblePoint()) {
      double[] values = new double[model.columns()];
      HighsApi.Highs_getSolution(model.highs, values, null, null, null);
      run.found(values, HighsApi.Highs_getObjectiveValue(model.highs));
    }
    if (status == Status.INFEASIBLE) {
      return run.exhausted(nodes(model));
    }
    if (status == Status.OPTIMAL || status == Status.STOPPED) {
      run.proved(dualBound(model));
    }
    return run.soFar(status, Math.max(0, nodes(model)));
  }

  private static long nodes(HighsModel model) {
    long[] nodes = {-1};
    HighsApi.Highs_getInt64InfoValue(model.highs, "mip_node_count", nodes);
    return nodes[0];
  }

  @Override
  public void close() {
    NativeHandle<HighsModel> handle = loaded;
    loaded = null;
    if (handle != null) {
      handle.close();
    }
  }
}
