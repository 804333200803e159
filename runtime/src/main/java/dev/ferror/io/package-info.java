/** Ready-made sticky-error readers and writers, and whole-file reads with a limit. */
package dev.ferror.io;
