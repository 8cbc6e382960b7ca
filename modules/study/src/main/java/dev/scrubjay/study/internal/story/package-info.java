/**
 * One trial, run again to be told, recorded or logged.
 */
@NullMarked
package dev.scrubjay.study.internal.story;

import org.jspecify.annotations.NullMarked;
