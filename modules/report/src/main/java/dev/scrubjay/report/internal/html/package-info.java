/**
 * Writes a run as one page that needs no network. Text reaches the page only through jsoup's tree or as escaped
 * JSON, so a user's text stays text.
 */
@NullMarked
package dev.scrubjay.report.internal.html;

import org.jspecify.annotations.NullMarked;
