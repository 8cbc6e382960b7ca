/** The command that tests a Verilog controller. */
@NullMarked
package dev.scrubjay.cli.internal.rtl;

import org.jspecify.annotations.NullMarked;
