/** Reads Java class files. */
@NullMarked
package dev.ferror.samples.classfile;

import org.jspecify.annotations.NullMarked;
