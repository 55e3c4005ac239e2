package io.gridhull.internal.diagnosis;

/** The rule that keeps a device from a lower or a higher output. */
enum Cause {
  FIXED_STATUS("fixed status"),
  AVAILABILITY("available capacity"),
  MINIMUM_UP_TIME("minimum up time"),
  MINIMUM_DOWN_TIME("minimum down time"),
  RAMP_UP("ramp-up limit"),
  RAMP_DOWN("ramp-down limit"),
  START_LIMIT("start-up limit"),
  STOP_LIMIT("shut-down limit"),
  MINIMUM_POWER("minimum power"),
  TRANSITIONS("transitions, ramp limits and minimum times"),
  STORAGE_LEVEL("storage level");

  private final String label;
  private final String labelFromInitialState;

  Cause(String label) {
    this.label = label;
    labelFromInitialState = "initial state and " + label;
  }

  /** Returns its name, with the initial state if the device cannot yet have left that. */
  String label(boolean fromInitialState) {
    return fromInitialState && this != FIXED_STATUS && this != AVAILABILITY
        ? labelFromInitialState
        : label;
  }
}
