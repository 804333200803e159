/** What generated wrappers cost, at run time and at compile time. */
@NullMarked
package dev.ferror.benchmarks.wrappers;

import org.jspecify.annotations.NullMarked;
