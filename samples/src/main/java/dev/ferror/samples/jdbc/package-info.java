/** JDBC through generated wrappers, with a result set inside a stream pipeline. */
@NullMarked
package dev.ferror.samples.jdbc;

import org.jspecify.annotations.NullMarked;
