/**
 * What all commands share.
 */
@NullMarked
package dev.scrubjay.cli.internal.command;

import org.jspecify.annotations.NullMarked;
