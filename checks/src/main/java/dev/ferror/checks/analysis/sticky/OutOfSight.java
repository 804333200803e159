package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.sticky.Loans.Closure;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Loss;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Lost;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds unchecked wrappers that no local variable holds: in a field, or in a stream. */
final class OutOfSight {
  private final Program program;
  private final Makers makers;
  private final Loans loans;
  private final WrapperMethods methods;

  OutOfSight(Program program, Makers makers, Loans loans) {
    this.program = program;
    this.makers = makers;
    this.loans = loans;
    this.methods = new WrapperMethods(program);
  }

  List<WrapperMistake> find(Body body) {
    List<WrapperMistake> found = new ArrayList<>();
    for (Call call : body.calls()) {
      if (startsPipeline(call)) {
        ExpressionTree maker = call.arguments().get(0);
        uncheckedStage(call, body)
            .ifPresent(use -> found.add(new Lost(maker, Loss.IN_PIPELINE, use)));
      } else if (makers.makesState(call)) {
        VarSymbol field = fieldThatTakes(call.tree(), body);
        if (field != null && isUsedAndNeverChecked(field)) {
          found.add(new Lost(call.tree(), Loss.IN_FIELD, call.tree()));
        }
      }
    }
    return found;
  }

  /** As in {@code packets.stream().map(ByteReader::of)}. */
  boolean startsPipeline(Call call) {
    return call.arguments().size() == 1
        && carriesWrappers(call)
        && makers.isMaker(call.arguments().get(0));
  }

  private boolean carriesWrappers(Call call) {
    Type type = call.resultType();
    return (program.isA(type, "java.util.stream.Stream") || program.isA(type, "java.util.Optional"))
        && Objects.requireNonNull(type).getTypeArguments().stream().anyMatch(program::isSticky);
  }

  /** A stage that uses the wrappers, if they are gone after it and no stage checks them. */
  private Optional<Tree> uncheckedStage(Call start, Body body) {
    Tree use = null;
    Call stage = start;
    while (carriesWrappers(stage)) {
      stage = chainedTo(stage.tree(), body);
      if (stage == null) {
        return Optional.empty();
      }
      Closure closure = Closure.OBSERVES;
      for (ExpressionTree argument : stage.arguments()) {
        closure = Collections.max(List.of(closure, ofFunction(argument)));
      }
      boolean collects = !carriesWrappers(stage) && stage.arguments().isEmpty();
      if (closure == Closure.TAKES_OVER || collects) {
        return Optional.empty();
      }
      use = closure == Closure.USES ? stage.arguments().get(0) : use;
    }
    return Optional.ofNullable(use);
  }

  static @Nullable Call chainedTo(Tree receiver, Body body) {
    Tree select = body.parent(receiver);
    Tree next = select instanceof MemberSelectTree ? body.parent(select) : null;
    return next == null ? null : Call.at(next);
  }

  private Closure ofFunction(ExpressionTree argument) {
    if (argument instanceof JCTree.JCMemberReference reference) {
      return loans.ofReference(reference, Set.of());
    }
    if (argument instanceof LambdaExpressionTree lambda) {
      return loans.ofParameters(
          program.sources().bodyOf(lambda),
          lambda.getParameters().stream().map(Nodes::symbol).filter(Objects::nonNull).toList());
    }
    Type type = Nodes.type(argument);
    return type != null && type.isPrimitive() ? Closure.OBSERVES : Closure.TAKES_OVER;
  }

  private @Nullable VarSymbol fieldThatTakes(Tree made, Body body) {
    Call configured = chainedTo(made, body);
    if (configured != null && program.isSticky(configured.resultType())) {
      return fieldThatTakes(configured.tree(), body);
    }
    Tree parent = body.parent(made);
    Tree target = parent instanceof AssignmentTree set ? set.getVariable() : parent;
    boolean takes = parent instanceof AssignmentTree || parent instanceof VariableTree;
    return takes && Nodes.symbol(target) instanceof VarSymbol field && Nodes.isField(field)
        ? field
        : null;
  }

  /** Only a private field has all its uses in sight. */
  private boolean isUsedAndNeverChecked(VarSymbol field) {
    ClassTree type = program.sources().tree(field.outermostClass());
    if (type == null || (field.flags() & Flags.PRIVATE) == 0) {
      return false;
    }
    Set<Closure> uses = EnumSet.of(Closure.OBSERVES);
    for (Body body : Body.allIn(type, program.sources()::bodyOf)) {
      Nodes.forEach(
          body.code(),
          tree -> {
            if (tree instanceof ExpressionTree && field.equals(Nodes.symbol(tree))) {
              uses.add(ofMention(tree, body));
            }
          });
    }
    return Collections.max(uses) == Closure.USES;
  }

  private Closure ofMention(Tree wrapper, Body body) {
    Tree parent = body.parent(wrapper);
    if (body.isAssigned(wrapper) || parent instanceof BinaryTree) {
      return Closure.OBSERVES;
    }
    if (parent instanceof JCTree.JCMemberReference reference) {
      return loans.ofReference(reference, Set.of());
    }
    Call call = chainedTo(wrapper, body);
    if (call != null) {
      if (WrapperMethods.isCheck(call)
          || methods.givesView(call)
          || call.name().equals("stickyState")) {
        return Closure.TAKES_OVER;
      }
      Closure own =
          methods.observes(call) || !methods.canFail(call) ? Closure.OBSERVES : Closure.USES;
      boolean givesWrapper =
          program.isSticky(call.resultType())
              && !(body.parent(call.tree()) instanceof ExpressionStatementTree);
      return givesWrapper ? Collections.max(List.of(own, ofMention(call.tree(), body))) : own;
    }
    Call helper = parent == null ? null : Call.at(parent);
    return helper == null || helper.method() == null || helper.isNew()
        ? Closure.TAKES_OVER
        : loans.ofParameters(
            program.sources().body(helper.method()), helper.method().getParameters());
  }
}
