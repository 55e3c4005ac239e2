package io.gridhull;

import io.gridhull.internal.study.StudyQueue;
import java.nio.file.Path;
import java.util.OptionalDouble;

/** A case of a {@link Study} that has ended. */
public final class StudyCase {
  /** How a case ended: as its solve did, or without one. */
  public enum Ending {
    /** See {@link Status#OPTIMAL}. */
    OPTIMAL,
    /** See {@link Status#FEASIBLE}. */
    FEASIBLE,
    /** See {@link Status#INFEASIBLE}. */
    INFEASIBLE,
    /** See {@link Status#UNKNOWN}. */
    UNKNOWN,
    /** The file is not a valid case. */
    INVALID,
    /** The solve failed, through no fault of the file. */
    FAILED
  }

  private final StudyQueue.Entry entry;

  StudyCase(StudyQueue.Entry entry) {
    this.entry = entry;
  }

  /** Returns the name of its row, and of its solution in the study's folder. */
  public String name() {
    return entry.name();
  }

  /** Returns the file of the case. */
  public Path file() {
    return entry.file();
  }

  /** Returns how it ended. */
  public Ending ending() {
    return Ending.valueOf(entry.verdict().kind().name());
  }

  /** Returns the cost, if there is a schedule. */
  public OptionalDouble cost() {
    return Result.finite(entry.verdict().cost());
  }

  /** Returns a cost that no schedule is below, if one is proven. */
  public OptionalDouble bound() {
    return Result.finite(entry.verdict().bound());
  }

  /** Returns cost less bound, as a share of the cost, if both are known. */
  public OptionalDouble gap() {
    return Result.finite(entry.verdict().gap());
  }

  /** Returns how long the solve took, if there was one. */
  public OptionalDouble seconds() {
    return Result.finite(entry.verdict().seconds());
  }

  /** Returns why there is no schedule, or else the warnings. */
  public String message() {
    return entry.verdict().message();
  }

  @Override
  public String toString() {
    return name() + ": " + ending();
  }
}
