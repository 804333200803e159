/** The flow interpreter: runs javac's trees on abstract states. It knows nothing about I/O. */
@NullMarked
package dev.ferror.checks.flow;

import org.jspecify.annotations.NullMarked;
