package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;

/**
 * A use of a resource that every path to it has closed.
 *
 * @param close the closing call, or the resource of a try-with-resources
 * @param isReturned whether the use is a result that the caller will find closed
 */
public record LateUse(Tree open, Tree close, Tree use, boolean isReturned) {}
