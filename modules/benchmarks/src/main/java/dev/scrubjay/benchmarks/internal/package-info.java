/**
 * JMH benchmarks and their comparison with baselines. Nothing depends on this package.
 */
@NullMarked
package dev.scrubjay.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
