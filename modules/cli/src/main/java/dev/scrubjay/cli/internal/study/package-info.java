/**
 * The commands about scenarios, studies and beam logs.
 */
@NullMarked
package dev.scrubjay.cli.internal.study;

import org.jspecify.annotations.NullMarked;
