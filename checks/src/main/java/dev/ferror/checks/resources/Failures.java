package dev.ferror.checks.resources;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The exceptions that a call may throw past an open resource. */
final class Failures {
  private static final Set<String> CHARSETS_OF_EVERY_JVM =
      Set.of("UTF8", "UTF16", "UTF16BE", "UTF16LE", "USASCII", "ASCII", "ISO88591", "88591");

  private final Program program;
  private final boolean anyCallMayThrow;
  private final Map<Tree, List<Type>> known = new HashMap<>();

  Failures(Program program, boolean anyCallMayThrow) {
    this.program = program;
    this.anyCallMayThrow = anyCallMayThrow;
  }

  List<Type> of(Call call) {
    if (call.exceptions().isEmpty() && !anyCallMayThrow) {
      return List.of();
    }
    return known.computeIfAbsent(call.tree(), unused -> compute(call));
  }

  private List<Type> compute(Call call) {
    List<Type> failures = new ArrayList<>();
    for (Type declared : call.exceptions()) {
      if (!declared.isErroneous() && !cannotHappen(call, declared)) {
        failures.add(declared);
      }
    }
    if (anyCallMayThrow && !isBookkeeping(call)) {
      failures.add(program.symbols().runtimeExceptionType);
    }
    return failures;
  }

  /** Wrapping a stream in a JDK class that declares nothing only sets fields. */
  private boolean isBookkeeping(Call call) {
    return call.method() != null
        && call.method().isConstructor()
        && call.exceptions().isEmpty()
        && Program.isInJdk(call.method());
  }

  private boolean cannotHappen(Call call, Type declared) {
    if (program.isA(declared, "java.io.UnsupportedEncodingException")) {
      return call.arguments().stream().anyMatch(Failures::isStandardCharset);
    }
    Model model = program.model(call);
    if (model.has(Effect.NEVER_FAILS)) {
      return true;
    }
    return program.isA(declared, "java.io.IOException")
        && !model.has(Effect.READS_OR_THROWS)
        && call.hasReceiver()
        && call.arguments().stream()
            .noneMatch(argument -> program.isCloseable(Nodes.type(argument)))
        && program.origins().isInMemory(call.receiver() == null ? call.tree() : call.receiver());
  }

  private static boolean isStandardCharset(ExpressionTree argument) {
    if (argument instanceof MethodInvocationTree name
        && name.getMethodSelect() instanceof MemberSelectTree select
        && Nodes.symbol(select.getExpression()) instanceof VarSymbol charset) {
      return charset.owner.name.contentEquals("StandardCharsets");
    }
    return Nodes.constant(argument) instanceof String name
        && CHARSETS_OF_EVERY_JVM.contains(name.toUpperCase(Locale.ROOT).replaceAll("[-_]", ""));
  }
}
