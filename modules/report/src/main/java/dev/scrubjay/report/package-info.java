/**
 * Results, plans, checks and trials as text, JSON, CSV and HTML, and the directory that a study resumes from.
 */
@NullMarked
package dev.scrubjay.report;

import org.jspecify.annotations.NullMarked;
