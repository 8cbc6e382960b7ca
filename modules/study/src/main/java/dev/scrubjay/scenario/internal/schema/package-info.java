/** The kinds of plug-in that a scenario chooses, and the JSON Schema made from declared keys. It reads no scenario. */
@NullMarked
package dev.scrubjay.scenario.internal.schema;

import org.jspecify.annotations.NullMarked;
