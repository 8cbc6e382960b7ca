/**
 * JUnit 5 support for those who write controllers, codes, scrub policies and fault models: contract tests to inherit,
 * a memory for each test, sources of errors, and assertions on the error log. It needs no other test library.
 */
@NullMarked
package dev.scrubjay.testkit;

import org.jspecify.annotations.NullMarked;
