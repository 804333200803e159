package dev.ferror.checks.host;

import java.net.URI;

/** A method that an analysis gave up on, so that it may hide findings. */
public record SkippedMethod(URI file, int line, String name, String reason) {}
