/** Tests a Verilog ECC controller under Verilator, from JUnit 5. The command line's {@code verify} runs the same checks. */
@NullMarked
package dev.scrubjay.rtl;

import org.jspecify.annotations.NullMarked;
