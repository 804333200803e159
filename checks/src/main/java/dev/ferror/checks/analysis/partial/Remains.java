package dev.ferror.checks.analysis.partial;

import com.sun.source.tree.BreakTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.analysis.sticky.Handlers;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows what a call leaves half done if it fails. */
final class Remains {
  private static final int NOWHERE = Integer.MIN_VALUE;
  private static final Set<String> GATHERS =
      Set.of("add", "addAll", "append", "put", "write", "offer", "push");
  private static final List<String> GATHERERS =
      List.of("java.lang.AbstractStringBuilder", "java.util.Collection", "java.util.Map");

  private static final Set<String> SAME_FILE =
      Set.of(
          "<init>",
          "get",
          "of",
          "toPath",
          "toFile",
          "getAbsoluteFile",
          "getAbsolutePath",
          "getCanonicalFile",
          "getPath");
  private static final Pattern WRITES_FILE = Pattern.compile("(write|copy|transferTo).*");

  private final Program program;
  private final Body body;
  private final Reach reads;

  Remains(Program program, Body body) {
    this.program = program;
    this.body = body;
    this.reads = Reads.withKind(program);
  }

  /** The locals and parameters that have a part, or name a file that does. */
  Map<VarSymbol, UsedPart.Kind> of(Call call) {
    Map<VarSymbol, UsedPart.Kind> remains = new LinkedHashMap<>();
    if (call.isNew()
        || call.exceptions().stream().noneMatch(type -> program.isA(type, "java.io.IOException"))) {
      return remains;
    }
    ReadKind kind = ReadKind.of(program, call);
    // Data in memory can only end, which is no failure of I/O.
    if (kind != null && Origin.of(program, Reads.stream(program, call)).isInMemory()) {
      return remains;
    }
    boolean isRead = reads.from(call);
    int written = WRITES_FILE.matcher(call.name()).matches() ? lastFile(call) : NOWHERE;
    boolean copies = call.arguments().stream().anyMatch(this::isInput) || isInput(call.receiver());
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      ExpressionTree operand = call.expression(position);
      if (operand != null && position == written) {
        addNames(operand, remains);
      }
      VarSymbol variable = Nodes.variable(operand);
      if (variable == null) {
        continue;
      }
      if (Nodes.hasTag(variable.type, TypeTag.ARRAY) && kind != null && !isChunk(variable, call)) {
        remains.put(variable, UsedPart.Kind.PADDED);
      } else if (copies && program.isA(variable.type, "java.util.Properties")) {
        remains.put(variable, UsedPart.Kind.ENTRIES);
      } else if (copies && isSinkInMemory(variable.type)) {
        remains.put(variable, UsedPart.Kind.GATHERED);
      } else if (isOutput(variable.type) && !Handlers.isClose(call)) {
        addFiles(operand, remains);
      }
    }
    // With the handler inside the loop, one item is skipped and the others are whole.
    Tree loop = isRead ? body.enclosing(call.tree(), Remains::isLoopOrHandled) : null;
    if (loop != null && !(loop instanceof TryTree) && hasOwnEnd(loop)) {
      addGathered(loop, remains);
    }
    remains.keySet().removeIf(Nodes::isField);
    return remains;
  }

  private static boolean isLoopOrHandled(Tree tree) {
    return tree instanceof TryTree attempt
        ? !attempt.getCatches().isEmpty()
        : Nodes.loopBody(tree) != null;
  }

  /** In a copy loop the array is for one piece, and not for the whole. */
  private boolean isChunk(VarSymbol array, Call read) {
    Tree loop = body.loopAround(read.tree());
    return loop != null
        && Nodes.any(
            loop,
            tree ->
                Call.is(
                    tree,
                    other ->
                        !other.equals(read)
                            && other.arguments().stream()
                                .anyMatch(one -> array.equals(Nodes.variable(one)))));
  }

  private boolean isInput(@Nullable Tree operand) {
    Type type = Nodes.type(operand);
    return program.isA(type, "java.io.InputStream") || program.isA(type, "java.io.Reader");
  }

  private boolean isOutput(Type type) {
    return program.isA(type, "java.io.OutputStream") || program.isA(type, "java.io.Writer");
  }

  private boolean isSinkInMemory(Type type) {
    return isOutput(type) && program.models().is(type, Effect.IN_MEMORY);
  }

  private int lastFile(Call call) {
    int position = call.arguments().size() - 1;
    while (position >= 0 && !program.isFileOrPath(Nodes.type(call.expression(position)))) {
      position--;
    }
    return position < 0 ? NOWHERE : position;
  }

  /** The variables that name the file under an output. */
  private void addFiles(@Nullable Tree output, Map<VarSymbol, UsedPart.Kind> remains) {
    Origin origin = Origin.of(program, output);
    for (Call open : body.calls()) {
      if (!open.arguments().isEmpty() && program.isCloseable(open.resultType())) {
        Call made = Callees.of(program).behind(open);
        if (program.model(made).has(Effect.TAKES_EFFECT)
            && origin.any(chain -> chain.calls().anyMatch(made::equals))) {
          addNames(open.arguments().get(0), remains);
        }
      }
    }
  }

  /** Sees through {@code file.toPath()} and {@code new File(name)}, which name the same file. */
  private void addNames(ExpressionTree file, Map<VarSymbol, UsedPart.Kind> remains) {
    VarSymbol variable = Nodes.variable(file);
    Call view = Call.at(file);
    if (variable != null
        && remains.put(variable, UsedPart.Kind.CUT_FILE) == null
        && Nodes.isEffectivelyFinal(variable)) {
      program.sources().allValuesOf(variable).forEach(value -> addNames(value, remains));
    } else if (view != null
        && SAME_FILE.contains(view.name())
        && view.method() != null
        && Program.isInJdk(view.method())
        && view.arguments().size() == (view.hasReceiver() ? 0 : 1)) {
      Optional.ofNullable(view.expression(view.hasReceiver() ? Call.RECEIVER : 0))
          .ifPresent(inner -> addNames(inner, remains));
    }
  }

  /** In {@code while (true) all.add(in.readObject())}, the exception is how the input ends. */
  private static boolean hasOwnEnd(Tree loop) {
    ExpressionTree condition = Nodes.loopCondition(loop);
    return loop instanceof EnhancedForLoopTree
        || (condition != null && Nodes.constant(condition) == null)
        || Nodes.any(loop, tree -> tree instanceof BreakTree || tree instanceof ReturnTree);
  }

  private void addGathered(Tree loop, Map<VarSymbol, UsedPart.Kind> remains) {
    Nodes.forEach(
        loop,
        tree -> {
          Call call = Call.at(tree);
          VarSymbol target =
              Nodes.variable(call == null ? Nodes.assignmentTarget(tree) : call.receiver());
          if (target == null) {
            return;
          }
          boolean gathers =
              call == null
                  ? tree.getKind() == Tree.Kind.PLUS_ASSIGNMENT
                      && program.isA(target.type, "java.lang.String")
                  : GATHERS.contains(call.name())
                      && (program.isAnyOf(target.type, GATHERERS) || isSinkInMemory(target.type));
          if (gathers) {
            remains.put(target, UsedPart.Kind.GATHERED);
          }
        });
  }
}
