/**
 * The standard controller's logic and its scenario keys.
 */
@NullMarked
package dev.scrubjay.controller.internal;

import org.jspecify.annotations.NullMarked;
