/**
 * What every reader of users' input shares. It touches no other Scrubjay package.
 */
@NullMarked
package dev.scrubjay.input;

import org.jspecify.annotations.NullMarked;
