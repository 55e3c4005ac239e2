package io.gridhull.internal.lp;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.PointerByReference;
import org.jspecify.annotations.Nullable;

/**
 * The part of SCIP 10's C interface that is used. An array of pointers is a {@code long[]}, as
 * every supported platform has 64 bits.
 */
final class ScipApi {
  static final int OKAY = 1;
  static final double INFINITY = 1e20;

  static final int VARIABLE_INTEGER = 1;
  static final int VARIABLE_CONTINUOUS = 3;

  static final int STATUS_OPTIMAL = 1;
  static final int STATUS_INFEASIBLE = 2;
  static final int STATUS_UNBOUNDED = 3;
  static final int STATUS_INTERRUPT = 10;
  static final int STATUS_NODE_LIMIT = 21;
  static final int STATUS_TIME_LIMIT = 23;
  static final int STATUS_GAP_LIMIT = 25;

  static final int RESULT_DID_NOT_FIND = 3;
  static final int RESULT_CUTOFF = 7;
  static final int RESULT_SEPARATED = 8;

  static final long EVENT_PRESOLVE_ROUND = 0x40000L;
  static final long EVENT_NODE_FOCUSED = 0x80000L;
  static final long EVENT_BOUND_IMPROVED = 0x1000000L;
  static final long EVENT_LP_SOLVED = 0x4000000L;
  static final long EVENT_BEST_SOLUTION = 0x10000000L;

  private static boolean loaded;

  /** {@code SCIP_DECL_EVENTINIT}. */
  public interface EventSetup extends Callback {
    int invoke(Pointer scip, Pointer handler);
  }

  /** {@code SCIP_DECL_EVENTEXEC}. */
  public interface EventListener extends Callback {
    int invoke(Pointer scip, Pointer handler, Pointer event, Pointer data);
  }

  /** {@code SCIP_DECL_SEPAEXECLP}. */
  public interface Separator extends Callback {
    int invoke(Pointer scip, Pointer separator, Pointer result, int allowLocal, int depth);
  }

  private ScipApi() {}

  static synchronized void load() {
    if (!loaded) {
      Native.register(ScipApi.class, NativeLibraries.scip());
      loaded = true;
    }
  }

  static void check(int code) {
    if (code != OKAY) {
      throw new IllegalStateException("SCIP failed with the return code " + code + ".");
    }
  }

  static native int SCIPcreate(PointerByReference scip);

  static native int SCIPfree(PointerByReference scip);

  static native int SCIPincludeDefaultPlugins(Pointer scip);

  static native void SCIPsetMessagehdlrQuiet(Pointer scip, int quiet);

  static native int SCIPsetBoolParam(Pointer scip, String name, int value);

  static native int SCIPsetIntParam(Pointer scip, String name, int value);

  static native int SCIPsetLongintParam(Pointer scip, String name, long value);

  static native int SCIPsetRealParam(Pointer scip, String name, double value);

  static native int SCIPcreateProbBasic(Pointer scip, String name);

  static native int SCIPaddOrigObjoffset(Pointer scip, double offset);

  static native int SCIPsetObjlimit(Pointer scip, double limit);

  static native int SCIPcreateVarBasic(
      Pointer scip,
      long[] variable,
      String name,
      double lower,
      double upper,
      double cost,
      int type);

  static native int SCIPaddVar(Pointer scip, long variable);

  static native int SCIPreleaseVar(Pointer scip, long[] variable);

  static native int SCIPcreateConsBasicLinear(
      Pointer scip,
      long[] constraint,
      String name,
      int count,
      long[] variables,
      double[] values,
      double lower,
      double upper);

  static native int SCIPaddCons(Pointer scip, long constraint);

  static native int SCIPreleaseCons(Pointer scip, long[] constraint);

  static native int SCIPcreatePartialSol(
      Pointer scip, long[] solution, @Nullable Pointer heuristic);

  static native int SCIPsetSolVal(Pointer scip, long solution, long variable, double value);

  static native int SCIPaddSolFree(Pointer scip, long[] solution, int[] stored);

  static native int SCIPsolve(Pointer scip);

  static native int SCIPinterruptSolve(Pointer scip);

  static native int SCIPgetStatus(Pointer scip);

  static native double SCIPgetDualbound(Pointer scip);

  static native long SCIPgetNTotalNodes(Pointer scip);

  static native long SCIPgetBestSol(Pointer scip);

  static native double SCIPgetSolOrigObj(Pointer scip, long solution);

  static native int SCIPgetSolVals(
      Pointer scip, long solution, int count, long[] variables, double[] values);

  static native int SCIPincludeEventhdlrBasic(
      Pointer scip,
      PointerByReference handler,
      String name,
      String description,
      EventListener listener,
      @Nullable Pointer data);

  static native int SCIPsetEventhdlrInit(Pointer scip, Pointer handler, EventSetup setup);

  static native int SCIPcatchEvent(
      Pointer scip,
      long types,
      Pointer handler,
      @Nullable Pointer data,
      @Nullable Pointer position);

  static native long SCIPeventGetType(Pointer event);

  static native int SCIPincludeSepaBasic(
      Pointer scip,
      PointerByReference separator,
      String name,
      String description,
      int priority,
      int frequency,
      double boundDistance,
      int usesSubscip,
      int delayed,
      Separator onLp,
      @Nullable Pointer onSolution,
      @Nullable Pointer data);

  static native int SCIPcreateEmptyRowSepa(
      Pointer scip,
      long[] row,
      Pointer separator,
      String name,
      double lower,
      double upper,
      int local,
      int modifiable,
      int removable);

  static native int SCIPaddVarsToRow(
      Pointer scip, long row, int count, long[] variables, double[] values);

  static native int SCIPaddRow(Pointer scip, long row, int force, int[] infeasible);

  static native int SCIPreleaseRow(Pointer scip, long[] row);
}
