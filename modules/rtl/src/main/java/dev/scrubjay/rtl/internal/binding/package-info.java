/** The YAML file that says which pin of a design does what. It knows nothing of Verilator. */
@NullMarked
package dev.scrubjay.rtl.internal.binding;

import org.jspecify.annotations.NullMarked;
