/**
 * Lays out studies, plans, checks and the story of a trial, and keeps a run's files.
 */
@NullMarked
package dev.scrubjay.report.internal.study;

import org.jspecify.annotations.NullMarked;
