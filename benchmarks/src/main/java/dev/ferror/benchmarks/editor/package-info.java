/** How quickly the language server answers an edit. */
@NullMarked
package dev.ferror.benchmarks.editor;

import org.jspecify.annotations.NullMarked;
