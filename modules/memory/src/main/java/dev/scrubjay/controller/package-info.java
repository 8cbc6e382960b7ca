/**
 * The plug-in point that encodes on write and decodes on read. It sees a code, a cell port and an error sink, and
 * never the ground truth.
 */
@NullMarked
package dev.scrubjay.controller;

import org.jspecify.annotations.NullMarked;
