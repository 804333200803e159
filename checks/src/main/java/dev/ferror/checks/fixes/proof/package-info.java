/**
 * Shows that a new close is harmless. The checks may guess; here whatever is not known is a doubt.
 *
 * <ul>
 *   <li>A close is <b>plain</b> if it only flushes and lets go: it does not wait, commit, publish,
 *       delete or give anything back to a pool.
 *   <li>A <b>dependant</b> is a value that may need the resource to be open.
 *   <li>A callee is <b>in sight</b> if no code elsewhere can take its place.
 * </ul>
 */
@NullMarked
package dev.ferror.checks.fixes.proof;

import org.jspecify.annotations.NullMarked;
