/** What every fix needs to know about the file that it edits. */
@NullMarked
package dev.ferror.checks.fixes.edit;

import org.jspecify.annotations.NullMarked;
