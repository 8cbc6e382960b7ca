/**
 * What a plug-in reads its configuration from: one section of a scenario. It touches only input and time.
 */
@NullMarked
package dev.scrubjay.settings;

import org.jspecify.annotations.NullMarked;
