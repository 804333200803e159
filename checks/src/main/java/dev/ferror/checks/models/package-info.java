/** What library methods do, read from text files. docs/models.md gives the format. */
@NullMarked
package dev.ferror.checks.models;

import org.jspecify.annotations.NullMarked;
