/**
 * Cases and schedules: immutable, checked on construction, and free of any file format's dialect.
 *
 * <p>Every duration is in steps, every cost and ramp is per step, and every penalty and price is
 * per MW and step. A limit that does not bind, and the penalty of a hard rule, is {@link
 * java.lang.Double#POSITIVE_INFINITY}. Data that breaks a rule makes {@code build} or a factory
 * throw {@link java.lang.IllegalArgumentException} with the object, the value and the remedy.
 *
 * <p>Everything here is equal by value.
 */
@NullMarked
package io.gridhull.model;

import org.jspecify.annotations.NullMarked;
