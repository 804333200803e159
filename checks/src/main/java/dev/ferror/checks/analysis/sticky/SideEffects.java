package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the calls that delete, overwrite, commit or send. */
final class SideEffects {
  private static final Pattern WRITES = Pattern.compile("(write|print|append|format).*");
  private static final Set<String> KEEPS_OLD_CONTENT = Set.of("APPEND", "CREATE_NEW");

  private final Program program;
  private final Makers makers;
  private final WrapperMethods methods;
  private final Summaries<Body, Boolean> helpers = Summaries.shallow();

  SideEffects(Program program, Makers makers, WrapperMethods methods) {
    this.program = program;
    this.makers = makers;
    this.methods = methods;
  }

  /**
   * Whether a call on something other than the followed state takes effect.
   *
   * @param isOwnState whether that state was made here, so that no stranger can share it
   */
  boolean takesEffect(Call call, State state, boolean isOwnState) {
    boolean tainted = Role.anyArgument(call, state, Role::isTainted);
    if (program.isSticky(call.receiverType()) && call.hasReceiver()) {
      Call made = makers.makerOf(call.receiver());
      return (isOwnState || made != null) && onOtherWrapper(call, made, tainted);
    }
    if (Wrappers.involvesWrapper(program, call)) {
      return (isOwnState || makers.makesState(call)) && isEffect(call);
    }
    return leadsToEffect(call)
        || (tainted && writesOut(call, call.receiver()))
        || (tainted && program.model(call).has(Effect.TAKES_EFFECT) && !isOnDraft(call))
        || call.arguments().stream().anyMatch(this::isFunctionWithEffect);
  }

  /** A wrapper in a helper may well share the state, and then does nothing. */
  private boolean leadsToEffect(Call call) {
    return !Wrappers.involvesWrapper(program, call)
        && (isEffect(call) || hasEffect(program.sources().body(call.method())));
  }

  private boolean hasEffect(@Nullable Body helper) {
    return helper != null
        && Boolean.TRUE.equals(
            helpers.get(helper, unused -> helper.calls().stream().anyMatch(this::leadsToEffect)));
  }

  private boolean onOtherWrapper(Call call, @Nullable Call made, boolean tainted) {
    ExpressionTree sink =
        made == null || made.arguments().isEmpty() ? null : made.arguments().get(0);
    if (methods.model(call).has(Effect.TAKES_EFFECT)) {
      boolean inMemory =
          SafeCalls.isArrayOrBuffer(program, sink) || Origin.of(program, sink).isInMemory();
      return !inMemory;
    }
    return tainted
        && made != null
        && ((program.isCloseable(Nodes.type(sink)) && writesOut(call, sink))
            || (WRITES.matcher(call.name()).matches() && isEffect(made)));
  }

  private boolean writesOut(Call call, @Nullable Tree stream) {
    return WRITES.matcher(call.name()).matches()
        && (Origin.of(program, stream).isFrom(Source.PEER)
            || (Origin.of(program, stream).isFrom(Source.FILE) && !isDraft(stream, 0)));
  }

  private boolean isEffect(Call call) {
    return program.model(call).has(Effect.TAKES_EFFECT) && !isOnDraft(call) && !onlyAdds(call);
  }

  private static boolean onlyAdds(Call call) {
    return call.arguments().stream()
        .anyMatch(
            argument ->
                (call.isNew() && Objects.equals(Nodes.constant(argument), 1))
                    || (Nodes.symbol(argument) instanceof VarSymbol option
                        && KEEPS_OLD_CONTENT.contains(option.name.toString())));
  }

  /** Whether all the files that a call names are temporary ones, which nobody will miss. */
  private boolean isOnDraft(Call call) {
    List<ExpressionTree> files =
        Stream.concat(Stream.ofNullable(call.receiver()), call.arguments().stream())
            .filter(
                operand ->
                    program.isA(Nodes.type(operand), "java.nio.file.Path")
                        || program.isA(Nodes.type(operand), "java.io.File"))
            .toList();
    return !files.isEmpty() && files.stream().allMatch(file -> isDraft(file, 0));
  }

  private boolean isDraft(@Nullable Tree value, int depth) {
    return value != null
        && depth < 4
        && Nodes.any(
            value,
            part ->
                Call.is(part, call -> call.name().startsWith("createTemp"))
                    || (Nodes.symbol(part) instanceof VarSymbol variable
                        && program.sources().definitions(variable).of(variable).stream()
                            .anyMatch(earlier -> isDraft(earlier, depth + 1))));
  }

  /** As in {@code stale.forEach(File::delete)}. */
  private boolean isFunctionWithEffect(ExpressionTree argument) {
    if (argument instanceof JCTree.JCMemberReference reference
        && reference.sym instanceof MethodSymbol method) {
      Body helper = program.sources().body(method);
      return !program.isSticky(method.owner.type)
          && (program.models().of(method, null).has(Effect.TAKES_EFFECT) || hasEffect(helper));
    }
    Body lambda =
        argument instanceof LambdaExpressionTree ? program.sources().bodyOf(argument) : null;
    return hasEffect(lambda);
  }
}
