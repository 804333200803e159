package dev.ferror.processor.analysis;

import dev.ferror.processor.model.Wrapper;
import java.util.List;
import java.util.Optional;

/** The wrapper to write, unless there is an error or it exists already, and what to report. */
public record Analysis(Optional<Wrapper> wrapper, List<Problem> problems) {}
