/** What a wrapper consists of, once every question about the user's types is answered. */
@NullMarked
package dev.ferror.processor.model;

import org.jspecify.annotations.NullMarked;
