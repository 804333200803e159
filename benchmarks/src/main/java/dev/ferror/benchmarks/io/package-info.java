/** The speed of the ready-made reader and writer, beside the JDK's and Okio's. */
@NullMarked
package dev.ferror.benchmarks.io;

import org.jspecify.annotations.NullMarked;
