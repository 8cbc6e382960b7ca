/** The controller contract: a bench of stand-in ports, a reference model, and the steps that are run on them. */
@NullMarked
package dev.scrubjay.testkit.internal.controller;

import org.jspecify.annotations.NullMarked;
