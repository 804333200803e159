/** A GIF decoder that reads straight through and checks for errors once. */
@NullMarked
package dev.ferror.samples.gif;

import org.jspecify.annotations.NullMarked;
