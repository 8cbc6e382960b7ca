/**
 * Where trials run: on threads of this process, or on a cluster.
 */
@NullMarked
package dev.scrubjay.study.internal.workers;

import org.jspecify.annotations.NullMarked;
