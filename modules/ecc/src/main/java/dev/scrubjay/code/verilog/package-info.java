/**
 * Writes a code as synthesizable Verilog, with a test bench. It touches only codes and input.
 */
@NullMarked
package dev.scrubjay.code.verilog;

import org.jspecify.annotations.NullMarked;
