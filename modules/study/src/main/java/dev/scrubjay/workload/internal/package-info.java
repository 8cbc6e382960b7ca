/**
 * The built-in workloads, one to a file, each with its scenario keys.
 */
@NullMarked
package dev.scrubjay.workload.internal;

import org.jspecify.annotations.NullMarked;
