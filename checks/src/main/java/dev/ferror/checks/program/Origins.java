package dev.ferror.checks.program;

import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import java.util.List;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Follows a stream back through variables and wrappers to learn what is at the bottom of it. */
public final class Origins {
  private static final int MAX_DEPTH = 8;

  private final Program program;

  Origins(Program program) {
    this.program = program;
  }

  /** Whether the stream is surely in memory, so that its reads are whole and cannot fail. */
  public boolean isInMemory(@Nullable Tree stream) {
    return is(Effect.IN_MEMORY, stream, 0);
  }

  /** Whether the stream surely writes to a file. */
  public boolean writesFile(@Nullable Tree stream) {
    return is(Effect.WRITES_FILE, stream, 0);
  }

  /** Whether the stream surely comes from a socket, URL, process or standard input. */
  public boolean isRemote(@Nullable Tree stream) {
    return is(Effect.REMOTE, stream, 0);
  }

  private boolean is(Effect kind, @Nullable Tree stream, int depth) {
    if (stream == null || depth > MAX_DEPTH) {
      return false;
    }
    Tree tree = stream instanceof ExpressionTree expression ? Nodes.bare(expression) : stream;
    if (tree instanceof NewClassTree creation
        && creation.getArguments().stream()
            .anyMatch(a -> program.isA(Nodes.type(a), "java.io.FileDescriptor"))) {
      return false; // A descriptor may be anything, and is mostly the console.
    }
    if (program.models().is(Nodes.type(tree), kind)) {
      return true;
    }
    if (tree instanceof ConditionalExpressionTree choice) {
      return is(kind, choice.getTrueExpression(), depth + 1)
          && is(kind, choice.getFalseExpression(), depth + 1);
    }
    Call call = Call.at(tree);
    if (call != null) {
      return isResult(kind, call, depth);
    }
    return Nodes.symbol(tree) instanceof VarSymbol variable && isVariable(kind, variable, depth);
  }

  private boolean isVariable(Effect kind, VarSymbol variable, int depth) {
    if (variable.name.contentEquals("in") && variable.owner.name.contentEquals("System")) {
      return kind == Effect.REMOTE;
    }
    if (variable.getKind() == ElementKind.PARAMETER) {
      return false;
    }
    boolean found = false;
    for (ExpressionTree value : program.sources().definitions(variable).of(variable)) {
      // "out = new Buffered(out)" keeps what "out" was.
      boolean rewraps = kind != Effect.IN_MEMORY && Nodes.namedIn(value).contains(variable);
      if (!rewraps && !is(kind, value, depth + 1)) {
        return false;
      }
      found |= !rewraps;
    }
    return found;
  }

  private boolean isResult(Effect kind, Call call, int depth) {
    Model model = program.model(call);
    if (model.has(kind)) {
      return true;
    }
    Body helper = call.isNew() ? null : program.sources().body(call.method());
    if (helper != null) {
      List<ExpressionTree> results = helper.results();
      return results.size() == 1 && is(kind, results.get(0), depth + 1);
    }
    // Reads through a decompressor come up short even when the data is in memory.
    if (kind == Effect.IN_MEMORY && !model.has(Effect.PASSES_THROUGH)) {
      return false;
    }
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      ExpressionTree inner = call.expression(position);
      boolean wraps = call.isNew() || model.has(Effect.WRAPS, position);
      if (wraps && program.isCloseable(Nodes.type(inner)) && is(kind, inner, depth + 1)) {
        return true;
      }
    }
    return false;
  }
}
