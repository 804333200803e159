package dev.ferror.samples.copy;

import dev.ferror.ErrorState;
import java.io.OutputStream;

/** Gives {@code StickyOutput}, with every method of {@link OutputStream}. */
@ErrorState(of = OutputStream.class)
interface Output {}
