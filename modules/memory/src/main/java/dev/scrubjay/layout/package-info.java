/**
 * Where each cell of each word lies on the die. It knows nothing of codes or contents.
 */
@NullMarked
package dev.scrubjay.layout;

import org.jspecify.annotations.NullMarked;
