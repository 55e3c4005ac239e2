package io.gridhull.internal.lp;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The part of HiGHS's C interface that is used, with its 32-bit {@code HighsInt}. */
final class HighsApi {
  static final int ERROR = -1;

  static final int MODEL_OPTIMAL = 7;
  static final int MODEL_INFEASIBLE = 8;
  static final int MODEL_UNBOUNDED = 10;
  static final int MODEL_OBJECTIVE_BOUND = 11;
  static final int MODEL_TIME_LIMIT = 13;
  static final int MODEL_SOLUTION_LIMIT = 16;
  static final int MODEL_INTERRUPT = 17;
  static final int SOLUTION_FEASIBLE = 2;

  static final int ON_SIMPLEX_INTERRUPT = 1;
  static final int ON_IPM_INTERRUPT = 2;
  static final int ON_IMPROVING_SOLUTION = 4;
  static final int ON_MIP_INTERRUPT = 6;

  private static boolean loaded;

  /** HiGHS's {@code HighsCCallbackType}. The first field of {@code in} interrupts the solve. */
  public interface Listener extends Callback {
    void invoke(int type, Pointer message, Pointer out, Pointer in, Pointer user);
  }

  private HighsApi() {}

  static synchronized void load() {
    if (!loaded) {
      Native.register(HighsApi.class, NativeLibraries.highs());
      NativeOutput.redirect();
      loaded = true;
    }
  }

  static native Pointer Highs_create();

  static native void Highs_destroy(Pointer highs);

  static native void Highs_resetGlobalScheduler(int blocking);

  static native int Highs_run(Pointer highs);

  static native int Highs_clearSolver(Pointer highs);

  static native int Highs_zeroAllClocks(Pointer highs);

  static native int Highs_setBoolOptionValue(Pointer highs, String option, int value);

  static native int Highs_setIntOptionValue(Pointer highs, String option, int value);

  static native int Highs_setDoubleOptionValue(Pointer highs, String option, double value);

  static native int Highs_setStringOptionValue(Pointer highs, String option, String value);

  static native int Highs_addCols(
      Pointer highs,
      int count,
      double[] cost,
      double[] lower,
      double[] upper,
      int nonzeros,
      int[] start,
      int[] index,
      double[] value);

  static native int Highs_addRows(
      Pointer highs,
      int count,
      double[] lower,
      double[] upper,
      int nonzeros,
      int[] start,
      int[] index,
      double[] value);

  static native int Highs_changeObjectiveOffset(Pointer highs, double offset);

  static native int Highs_changeColsCostBySet(Pointer highs, int count, int[] set, double[] cost);

  static native int Highs_changeColsBoundsBySet(
      Pointer highs, int count, int[] set, double[] lower, double[] upper);

  static native int Highs_changeRowsBoundsBySet(
      Pointer highs, int count, int[] set, double[] lower, double[] upper);

  static native int Highs_changeColsIntegralityBySet(
      Pointer highs, int count, int[] set, int[] integrality);

  static native int Highs_setSparseSolution(Pointer highs, int count, int[] index, double[] value);

  static native int Highs_getModelStatus(Pointer highs);

  static native double Highs_getObjectiveValue(Pointer highs);

  static native int Highs_getSolution(
      Pointer highs,
      double[] values,
      double @Nullable [] reducedCosts,
      double @Nullable [] activities,
      double @Nullable [] duals);

  static native int Highs_getIntInfoValue(Pointer highs, String info, int[] value);

  static native int Highs_getInt64InfoValue(Pointer highs, String info, long[] value);

  static native int Highs_getDoubleInfoValue(Pointer highs, String info, double[] value);

  static native int Highs_setCallback(Pointer highs, Listener listener, @Nullable Pointer user);

  static native int Highs_startCallback(Pointer highs, int type);

  static native int Highs_stopCallback(Pointer highs, int type);

  static native Pointer Highs_getCallbackDataOutItem(Pointer out, String item);
}
