/** Fault injection for code that reads or writes streams, for use with any test framework. */
package dev.ferror.testing;
