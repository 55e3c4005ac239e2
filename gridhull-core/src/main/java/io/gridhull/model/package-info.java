/**
 * Cases and schedules: immutable, checked on construction, and free of any file format's dialect.
 *
 * <p>Every duration is in steps, and every cost, penalty and ramp is per step. A limit that does
 * not bind, and the penalty of a hard rule, is {@link java.lang.Double#POSITIVE_INFINITY}. Data
 * that breaks a rule raises {@link java.lang.IllegalArgumentException} with the object, the value
 * and the remedy.
 */
@NullMarked
package io.gridhull.model;

import org.jspecify.annotations.NullMarked;
