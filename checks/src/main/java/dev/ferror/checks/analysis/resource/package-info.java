/**
 * Follows resources. {@link dev.ferror.checks.analysis.resource.Ownership} says what a call opens,
 * keeps, closes and throws, and a {@link dev.ferror.checks.analysis.resource.Tracker} applies that
 * along paths.
 *
 * <p>The terms:
 *
 * <ul>
 *   <li>A <b>resource</b> is something that must be closed. It is <b>fresh</b> if the code that got
 *       it must do that, and <b>borrowed</b> if someone else will.
 *   <li>A call's <b>freshness</b> says which of these it gives.
 *   <li>A <b>fate</b> says what a call does with a resource that it is given.
 *   <li>An answer is <b>known</b> if it comes from an annotation, bodies or a model, and
 *       <b>guessed</b> if it comes from a name or from what the caller does.
 *   <li>An <b>alias</b> marks a value that leads to the resource, and its <b>grip</b> says how: as
 *       a wrapper does, or a list, or the connection that made a statement.
 *   <li>A resource is <b>settled</b> on a path once it is closed or handed over, and <b>lost</b>
 *       when it is neither and no value leads to it.
 * </ul>
 */
@NullMarked
package dev.ferror.checks.analysis.resource;

import org.jspecify.annotations.NullMarked;
