package dev.ferror.checks.analysis.read.timeouts;

import com.sun.source.tree.Tree;
import dev.ferror.checks.flow.Call;

/**
 * A connection that is read before it has a read timeout.
 *
 * @param open the call that makes the connection
 * @param read the first call that waits for the peer
 */
public record UntimedRead(Call open, Tree read) {}
