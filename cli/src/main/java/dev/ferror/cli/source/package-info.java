/** Text files as people save them: decoding, positions, edits and safe writing. */
@NullMarked
package dev.ferror.cli.source;

import org.jspecify.annotations.NullMarked;
