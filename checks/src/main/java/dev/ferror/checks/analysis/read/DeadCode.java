package dev.ferror.checks.analysis.read;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the private methods that never run. It goes by names, so that a call that does not resolve,
 * or a name in a string for reflection, keeps a method alive.
 */
public final class DeadCode {
  private static final Set<String> SERIALIZATION_HOOKS =
      Set.of("readObject", "readObjectNoData", "readResolve", "writeObject", "writeReplace");

  private final Map<ClassTree, Set<String>> liveNames = new HashMap<>();

  private DeadCode() {}

  /** The findings in a body, or none if it never runs. */
  public static <T> List<T> unlessDead(List<T> findings, Program program, Body body) {
    return findings.isEmpty() || !isDead(program, body) ? findings : List.of();
  }

  public static boolean isDead(Program program, Body body) {
    MethodSymbol method = body.method();
    if (method == null
        || !(body.declaration() instanceof MethodTree declaration)
        || !runsOnlyIfNamed(declaration)) {
      return false;
    }
    ClassTree top = program.sources().treeAround(method);
    return top != null
        && !program
            .shared(DeadCode.class, unused -> new DeadCode())
            .liveNames
            .computeIfAbsent(top, Mentions::inLiveCode)
            .contains(method.name.toString());
  }

  /** A framework may call a method that has an annotation. */
  private static boolean runsOnlyIfNamed(MethodTree tree) {
    return Nodes.symbol(tree) instanceof MethodSymbol method
        && method.isPrivate()
        && !method.isConstructor()
        && !SERIALIZATION_HOOKS.contains(method.name.toString())
        && tree.getModifiers().getAnnotations().isEmpty()
        && tree.getParameters().stream().allMatch(p -> p.getModifiers().getAnnotations().isEmpty());
  }

  /** Enters a private method only once live code has named it. */
  private static final class Mentions extends TreeScanner<@Nullable Void, @Nullable Void> {
    private final Set<String> names = new HashSet<>();
    private final Map<String, List<MethodTree>> waiting = new HashMap<>();
    private final List<Tree> live = new ArrayList<>();

    static Set<String> inLiveCode(ClassTree top) {
      Mentions mentions = new Mentions();
      mentions.live.add(top);
      for (int i = 0; i < mentions.live.size(); i++) {
        mentions.scan(mentions.live.get(i), null);
      }
      return mentions.names;
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
      if (tree instanceof MethodTree method
          && runsOnlyIfNamed(method)
          && !names.contains(method.getName().toString())) {
        waiting.computeIfAbsent(method.getName().toString(), name -> new ArrayList<>()).add(method);
        return null;
      }
      if (tree instanceof IdentifierTree identifier) {
        note(identifier.getName().toString());
      } else if (tree instanceof MemberSelectTree select) {
        note(select.getIdentifier().toString());
      } else if (tree instanceof MemberReferenceTree reference) {
        note(reference.getName().toString());
      } else if (tree instanceof LiteralTree literal && literal.getValue() instanceof String text) {
        note(text);
      }
      return super.scan(tree, null);
    }

    private void note(String name) {
      if (names.add(name)) {
        live.addAll(waiting.getOrDefault(name, List.of()));
      }
    }
  }
}
