/** The language server. */
@NullMarked
package dev.ferror.cli.lsp;

import org.jspecify.annotations.NullMarked;
