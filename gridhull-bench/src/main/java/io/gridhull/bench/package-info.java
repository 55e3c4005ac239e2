/** Whole-process benchmarks of the command line, and JMH benchmarks of the inner loops. */
@NullMarked
package io.gridhull.bench;

import org.jspecify.annotations.NullMarked;
