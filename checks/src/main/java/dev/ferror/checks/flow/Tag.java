package dev.ferror.checks.flow;

/**
 * Something that an analysis knows about a value or a path. Tags are immutable and compare by
 * value. Paths that differ in their tags are never merged.
 */
public interface Tag {}
