/** Accuracy and cost of the checks, beside other analysers. {@code benchmarks/compare} runs it. */
@NullMarked
package dev.ferror.benchmarks.checks;

import org.jspecify.annotations.NullMarked;
