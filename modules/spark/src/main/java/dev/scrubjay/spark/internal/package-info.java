/**
 * Runs chunks of trials on Apache Spark. It keeps to Spark's Java API, so that one jar serves clusters of
 * different Spark and Scala versions. Tallies are never added here: that would make rounding depend on the
 * cluster.
 */
@NullMarked
package dev.scrubjay.spark.internal;

import org.jspecify.annotations.NullMarked;
