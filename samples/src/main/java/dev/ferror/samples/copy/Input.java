package dev.ferror.samples.copy;

import dev.ferror.ErrorState;
import java.io.InputStream;

/** Gives {@code StickyInput}, with every method of {@link InputStream}. */
@ErrorState(of = InputStream.class)
interface Input {}
