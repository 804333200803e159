package dev.ferror.checks.errors;

import com.sun.source.tree.Tree;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Trail;
import java.util.List;

/**
 * A sticky wrapper whose error can go unseen.
 *
 * @param made the call that makes it
 * @param lastUses on each such path, the last use; the making itself where there is none
 * @param trail one such path
 * @param everChecked whether any path checks it
 */
public record UncheckedWrapper(Call made, List<Tree> lastUses, Trail trail, boolean everChecked) {}
