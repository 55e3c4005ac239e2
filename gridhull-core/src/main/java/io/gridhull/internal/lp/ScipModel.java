package io.gridhull.internal.lp;

import static io.gridhull.internal.lp.ScipApi.check;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import io.gridhull.internal.lp.LpOutcome.Status;
import io.gridhull.internal.run.Deadline;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One native SCIP instance, for one solve. It holds the callbacks, which must outlive the solve.
 */
final class ScipModel {
  /** The caller's cuts are separated at the depths of the tree that are multiples of this. */
  private static final int SEPARATION_DEPTHS = 2;

  /** SCIP's LP solver cannot keep a finer tolerance, and says so on the terminal. */
  private static final double FINEST_TOLERANCE = 1e-7;

  private static final long LP_SOLUTION = 0;

  private final Pointer scip;
  private final MipOptions options;
  private final NativeRun run;
  private final ScipApi.EventSetup setup = ScipModel::subscribe;
  private final ScipApi.EventListener listener = (scip, handler, event, data) -> hear(event);
  private final ScipApi.Separator separator =
      (scip, self, result, local, depth) -> separate(self, result);
  private long[] variables = new long[0];

  /** SCIP goes on raising events while it is freed, with bounds that mean nothing. */
  private volatile boolean solving;

  static NativeHandle<ScipModel> open(MipOptions options, NativeRun run) {
    var model = new ScipModel(options, run);
    return new NativeHandle<>(model, model::free);
  }

  private ScipModel(MipOptions options, NativeRun run) {
    ScipApi.load();
    var created = new PointerByReference();
    check(ScipApi.SCIPcreate(created));
    scip = created.getValue();
    this.options = options;
    this.run = run;
  }

  ScipModel load(LinearProgram lp) {
    ScipApi.SCIPsetMessagehdlrQuiet(scip, 1);
    check(ScipApi.SCIPincludeDefaultPlugins(scip));
    check(ScipApi.SCIPsetBoolParam(scip, "misc/usevartable", 0));
    check(ScipApi.SCIPsetBoolParam(scip, "misc/useconstable", 0));
    check(ScipApi.SCIPcreateProbBasic(scip, "gridhull"));
    check(ScipApi.SCIPaddOrigObjoffset(scip, lp.offset()));
    variables = new long[lp.columns()];
    long[] made = new long[1];
    for (int j = 0; j < variables.length; j++) {
      int type = lp.isInteger(j) ? ScipApi.VARIABLE_INTEGER : ScipApi.VARIABLE_CONTINUOUS;
      check(
          ScipApi.SCIPcreateVarBasic(
              scip, made, "x", finite(lp.lower(j)), finite(lp.upper(j)), lp.cost(j), type));
      variables[j] = made[0];
      check(ScipApi.SCIPaddVar(scip, made[0]));
      check(ScipApi.SCIPreleaseVar(scip, made));
    }
    Compressed rows = Compressed.rows(lp, 0, 0);
    for (int i = 0; i < lp.rows(); i++) {
      int from = rows.start[i];
      int to = rows.start[i + 1];
      long[] terms = IntStream.range(from, to).mapToLong(e -> variables[rows.index[e]]).toArray();
      check(
          ScipApi.SCIPcreateConsBasicLinear(
              scip,
              made,
              "r",
              terms.length,
              terms,
              Arrays.copyOfRange(rows.value, from, to),
              finite(lp.rowLower(i)),
              finite(lp.rowUpper(i))));
      check(ScipApi.SCIPaddCons(scip, made[0]));
      check(ScipApi.SCIPreleaseCons(scip, made));
    }
    if (options.start.length > 0) {
      addStart(lp.integerColumns());
    }
    return this;
  }

  private static double finite(double value) {
    return Math.max(-ScipApi.INFINITY, Math.min(ScipApi.INFINITY, value));
  }

  private void addStart(int[] integers) {
    long[] solution = new long[1];
    check(ScipApi.SCIPsetRealParam(scip, "heuristics/completesol/maxunknownrate", 1));
    check(ScipApi.SCIPcreatePartialSol(scip, solution, null));
    for (int j : integers) {
      check(ScipApi.SCIPsetSolVal(scip, solution[0], variables[j], options.start[j]));
    }
    check(ScipApi.SCIPaddSolFree(scip, solution, new int[1]));
  }

  private void skipPresolve() {
    check(ScipApi.SCIPsetIntParam(scip, "presolving/maxrounds", 0));
  }

  LpOutcome solveWithoutPresolve(Deadline deadline) {
    skipPresolve();
    return solve(deadline);
  }

  LpOutcome solve(Deadline deadline) {
    configure(deadline);
    solving = true;
    int code = ScipApi.SCIPsolve(scip);
    solving = false;
    if (code != ScipApi.OKAY) {
      return run.soFar(Status.FAILED, 0);
    }
    reportBest();
    long nodes = ScipApi.SCIPgetNTotalNodes(scip);
    Status status =
        switch (ScipApi.SCIPgetStatus(scip)) {
          case ScipApi.STATUS_OPTIMAL, ScipApi.STATUS_GAP_LIMIT -> Status.OPTIMAL;
          case ScipApi.STATUS_INFEASIBLE -> Status.INFEASIBLE;
          case ScipApi.STATUS_UNBOUNDED -> Status.UNBOUNDED;
          case ScipApi.STATUS_INTERRUPT, ScipApi.STATUS_NODE_LIMIT, ScipApi.STATUS_TIME_LIMIT ->
              Status.STOPPED;
          default -> Status.FAILED;
        };
    if (status == Status.INFEASIBLE) {
      return run.exhausted(nodes);
    }
    if (status == Status.OPTIMAL || status == Status.STOPPED) {
      run.proved(ScipApi.SCIPgetDualbound(scip));
    }
    return run.soFar(status, nodes);
  }

  private void configure(Deadline deadline) {
    check(ScipApi.SCIPsetBoolParam(scip, "misc/catchctrlc", 0));
    check(ScipApi.SCIPsetRealParam(scip, "limits/time", finite(deadline.remainingSeconds())));
    check(ScipApi.SCIPsetRealParam(scip, "limits/gap", options.gap));
    check(ScipApi.SCIPsetLongintParam(scip, "limits/totalnodes", options.nodeLimit));
    check(
        ScipApi.SCIPsetRealParam(
            scip, "numerics/feastol", Math.max(FINEST_TOLERANCE, options.tolerance)));
    check(ScipApi.SCIPsetObjlimit(scip, finite(options.cutoff)));
    var plugin = new PointerByReference();
    check(ScipApi.SCIPincludeEventhdlrBasic(scip, plugin, "gridhull", "progress", listener, null));
    check(ScipApi.SCIPsetEventhdlrInit(scip, plugin.getValue(), setup));
    if (options.separator != null) {
      check(
          ScipApi.SCIPincludeSepaBasic(
              scip,
              plugin,
              "gridhull",
              "unit cuts",
              1000,
              SEPARATION_DEPTHS,
              1,
              0,
              0,
              separator,
              null,
              null));
    }
  }

  private static int subscribe(Pointer scip, Pointer handler) {
    long events =
        ScipApi.EVENT_PRESOLVE_ROUND
            | ScipApi.EVENT_NODE_FOCUSED
            | ScipApi.EVENT_LP_SOLVED
            | ScipApi.EVENT_BOUND_IMPROVED
            | ScipApi.EVENT_BEST_SOLUTION;
    return ScipApi.SCIPcatchEvent(scip, events, handler, null, null);
  }

  private int hear(Pointer event) {
    if (!solving) {
      return ScipApi.OKAY;
    }
    long type = ScipApi.SCIPeventGetType(event);
    if (type == ScipApi.EVENT_BEST_SOLUTION) {
      run.callBack(this::reportBest);
    }
    double bound =
        type == ScipApi.EVENT_BOUND_IMPROVED
            ? ScipApi.SCIPgetDualbound(scip)
            : Double.NEGATIVE_INFINITY;
    return run.proved(bound) ? ScipApi.SCIPinterruptSolve(scip) : ScipApi.OKAY;
  }

  private void reportBest() {
    long best = ScipApi.SCIPgetBestSol(scip);
    if (best != 0) {
      run.found(values(best), ScipApi.SCIPgetSolOrigObj(scip, best));
    }
  }

  private double[] values(long solution) {
    double[] values = new double[variables.length];
    check(ScipApi.SCIPgetSolVals(scip, solution, variables.length, variables, values));
    return values;
  }

  private int separate(Pointer self, Pointer result) {
    result.setInt(0, ScipApi.RESULT_DID_NOT_FIND);
    Function<double[], List<Expr>> source = options.separator;
    if (source != null) {
      run.callBack(
          () -> {
            for (Expr cut : source.apply(values(LP_SOLUTION))) {
              if (!addCut(self, cut)) {
                result.setInt(0, ScipApi.RESULT_CUTOFF);
                return;
              }
              result.setInt(0, ScipApi.RESULT_SEPARATED);
            }
          });
    }
    return ScipApi.OKAY;
  }

  /** Adds {@code cut <= 0}, and returns whether the node may still be feasible. */
  private boolean addCut(Pointer self, Expr cut) {
    long[] row = new long[1];
    int[] infeasible = new int[1];
    long[] terms =
        IntStream.range(0, cut.size()).mapToLong(i -> variables[cut.column(i)]).toArray();
    double[] coefficients = IntStream.range(0, cut.size()).mapToDouble(cut::coefficient).toArray();
    check(
        ScipApi.SCIPcreateEmptyRowSepa(
            scip, row, self, "cut", -ScipApi.INFINITY, -cut.constant(), 0, 0, 1));
    check(ScipApi.SCIPaddVarsToRow(scip, row[0], terms.length, terms, coefficients));
    check(ScipApi.SCIPaddRow(scip, row[0], 0, infeasible));
    check(ScipApi.SCIPreleaseRow(scip, row));
    return infeasible[0] == 0;
  }

  private void free() {
    try {
      ScipApi.SCIPfree(new PointerByReference(scip));
    } finally {
      Reference.reachabilityFence(this); // SCIP calls back until it is freed.
    }
  }
}
