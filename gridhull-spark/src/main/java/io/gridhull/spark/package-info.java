/** Studies on Apache Spark. Nothing here is API, and nothing else depends on Spark. */
@NullMarked
package io.gridhull.spark;

import org.jspecify.annotations.NullMarked;
