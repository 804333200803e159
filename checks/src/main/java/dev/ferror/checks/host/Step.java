package dev.ferror.checks.host;

/** One step on the path to a finding. Offsets count chars in the finding's own file. */
public record Step(int start, int end, String text) {}
