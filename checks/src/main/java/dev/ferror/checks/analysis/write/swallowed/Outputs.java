package dev.ferror.checks.analysis.write.swallowed;

import com.google.common.collect.Iterables;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Follows an output back through variables and wrappers, to learn what its close can lose. */
final class Outputs {
  private static final int MAX_DEPTH = 8;
  private static final Set<String> NAMES = Set.of("String", "File", "Path", "URI", "URL");

  /** Where the bytes end up, from the least to lose to the most. */
  private enum Sink {
    /** Memory or the console, or nothing is known. */
    HARMLESS,
    /** A socket, or the caller's stream: only a wrapper that is made here holds anything back. */
    PASSED_ON,
    /** An entry, upload or the like, that some call gave and whose close completes it. */
    OBTAINED,
    FILE
  }

  private record Chain(Sink sink, boolean isWrapped) {}

  private static final Chain UNKNOWN = new Chain(Sink.HARMLESS, false);

  private final Program program;

  Outputs(Program program) {
    this.program = program;
  }

  boolean writesFile(Tree output) {
    return program.origins().writesFile(output) || chain(output, 0).sink() == Sink.FILE;
  }

  /** Whether closing an output that is not known to be a file may still have to deliver data. */
  boolean closeDelivers(Tree output, Body body) {
    if (!isOutput(Nodes.type(output))) {
      return false;
    }
    Chain chain = chain(output, 0);
    return chain.sink() == Sink.OBTAINED
        || (chain.sink() == Sink.PASSED_ON
            && chain.isWrapped()
            && (writesAnEnd(output) || keepsWrites(output, body)));
  }

  /**
   * Whether each write goes straight to a file, so that only a network file system fails at close.
   */
  boolean isBareFile(Tree output) {
    VarSymbol variable = Nodes.variable(output);
    List<ExpressionTree> values =
        variable == null ? List.of() : program.sources().definitions(variable).of(variable);
    return !values.isEmpty()
        && values.stream()
            .allMatch(value -> program.isA(Nodes.type(value), "java.io.FileOutputStream"));
  }

  /** Whether a flush leaves its close nothing to deliver. */
  boolean flushSuffices(Tree output) {
    return !writesAnEnd(output);
  }

  /** Whether a helper, such as a copy, flushes the output that it is given, or a buffer on it. */
  boolean isFlushedBy(Call call, int position) {
    return isFlushedBy(call, position, 0);
  }

  private boolean isFlushedBy(Call call, int position, int hops) {
    Body helper = hops < 2 ? program.sources().body(call.method()) : null;
    Symbol parameter = helper == null ? null : helper.parameter(call.parameterIndex(position));
    if (helper == null || parameter == null) {
      return false;
    }
    for (Call inner : helper.calls()) {
      int passed = Iterables.indexOf(inner.arguments(), a -> parameter.equals(Nodes.variable(a)));
      if (passed >= 0 ? isFlushedBy(inner, passed, hops + 1) : inner.name().equals("flush")) {
        return true;
      }
    }
    return false;
  }

  /** A compressor or cipher has a last block that only its close writes. */
  private boolean writesAnEnd(Tree output) {
    return hasLayer(
        output, "java.util.zip.DeflaterOutputStream", "javax.crypto.CipherOutputStream");
  }

  /** Whether it has a buffer, and is never lent to code that would most likely flush it. */
  private boolean keepsWrites(Tree output, Body body) {
    VarSymbol variable = Nodes.variable(output);
    return hasLayer(output, "java.io.BufferedOutputStream", "java.io.Writer")
        && body.calls().stream()
            .noneMatch(
                call ->
                    call.arguments().stream()
                            .anyMatch(a -> Objects.equals(variable, Nodes.variable(a)))
                        && mayFlush(call));
  }

  private boolean mayFlush(Call call) {
    MethodSymbol method = call.method();
    return method == null
        || (!call.name().toLowerCase(Locale.ROOT).contains("close")
            && method.getParameters().stream().anyMatch(parameter -> isOutput(parameter.type)));
  }

  private boolean hasLayer(Tree output, String type, String otherType) {
    VarSymbol variable = Nodes.variable(output);
    Predicate<Tree> isLayer =
        tree ->
            tree instanceof NewClassTree
                && (program.isA(Nodes.type(tree), type)
                    || program.isA(Nodes.type(tree), otherType));
    return variable != null
        && program.sources().definitions(variable).of(variable).stream()
            .anyMatch(value -> Nodes.any(value, isLayer));
  }

  private boolean isOutput(@Nullable Type type) {
    return program.isA(type, "java.io.OutputStream") || program.isA(type, "java.io.Writer");
  }

  private Chain chain(Tree output, int depth) {
    Tree tree = output instanceof ExpressionTree expression ? Nodes.bare(expression) : output;
    if (depth > MAX_DEPTH || program.models().is(Nodes.type(tree), Effect.IN_MEMORY)) {
      return UNKNOWN;
    }
    if (program.origins().writesFile(tree)) {
      return new Chain(Sink.FILE, false);
    }
    if (tree instanceof ConditionalExpressionTree choice) {
      return least(List.of(choice.getTrueExpression(), choice.getFalseExpression()), depth);
    }
    Call call = Call.at(tree);
    if (call != null) {
      return ofCall(call, depth);
    }
    if (!(Nodes.symbol(tree) instanceof VarSymbol variable) || Nodes.isField(variable)) {
      return UNKNOWN;
    }
    if (variable.getKind() == ElementKind.PARAMETER) {
      return new Chain(Sink.PASSED_ON, false);
    }
    List<ExpressionTree> values = program.sources().definitions(variable).of(variable);
    // "out = new Buffered(out)" keeps what "out" was.
    List<ExpressionTree> fresh =
        values.stream().filter(value -> !Nodes.namedIn(value).contains(variable)).toList();
    Chain chain = least(fresh, depth);
    return new Chain(chain.sink(), chain.isWrapped() || fresh.size() < values.size());
  }

  private Chain least(List<? extends ExpressionTree> alternatives, int depth) {
    return alternatives.stream()
        .map(one -> chain(one, depth + 1))
        .min(Comparator.comparing(Chain::sink).thenComparing(Chain::isWrapped))
        .orElse(UNKNOWN);
  }

  private Chain ofCall(Call call, int depth) {
    if (call.method() == null) {
      return UNKNOWN;
    }
    for (ExpressionTree argument : call.arguments()) {
      Type type = Nodes.type(argument);
      if (program.isA(type, "java.nio.channels.FileChannel") && isOutput(call.resultType())) {
        boolean isOwn = chain(argument, depth + 1).sink() == Sink.OBTAINED;
        return isOwn ? new Chain(Sink.FILE, true) : UNKNOWN;
      }
      if (isOutput(type)) {
        return new Chain(chain(argument, depth + 1).sink(), true);
      }
    }
    // As from a socket, "response.getOutputStream()" is closed by its owner, who deals with that.
    boolean isGetter = call.name().startsWith("get") && call.arguments().isEmpty();
    if (isGetter || program.origins().isRemote(call.tree())) {
      return new Chain(Sink.PASSED_ON, false);
    }
    // A class that is constructed on no other output may be anything, such as a counter.
    if (call.isNew() || program.model(call).has(Effect.IN_MEMORY)) {
      return UNKNOWN;
    }
    // An object that makes an output with no name for it mostly writes into itself.
    Body helper = program.sources().body(call.method());
    boolean isInternal =
        helper != null
            && (call.arguments().stream().noneMatch(this::isName)
                || helper.results().stream()
                    .anyMatch(result -> program.models().is(Nodes.type(result), Effect.IN_MEMORY)));
    return isInternal ? UNKNOWN : new Chain(Sink.OBTAINED, false);
  }

  private boolean isName(ExpressionTree argument) {
    Type type = Nodes.type(argument);
    return type != null && type.tsym != null && NAMES.contains(type.tsym.name.toString());
  }
}
