/**
 * The annotation processor. {@code analysis} turns an annotated interface into a {@code model}, and
 * {@code source} writes that out. None of the three is API.
 */
@NullMarked
package dev.ferror.processor;

import org.jspecify.annotations.NullMarked;
