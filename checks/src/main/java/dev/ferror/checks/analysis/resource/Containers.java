package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/** What calls do with a resource that they reach through a list, an Optional or a parser. */
final class Containers {
  private Containers() {}

  static Fate fate(Call call, int position, State state, Ownership ownership) {
    Program program = ownership.program;
    if (position != Call.RECEIVER) {
      // An owner's close() cannot reach into an object that neither closes its field nor gives it
      // up.
      if (call.isNew()
          && ownership.isResource(call.resultType())
          && ownership.owners.isSealed(Nodes.type(call.expression(position)))) {
        return Fate.BORROWS;
      }
      Fate fate = ownership.fates.of(call, position, state);
      // A helper's summary follows a wrapper, and would not see it take the resource out.
      boolean isPlain =
          fate.kind() == Fate.Kind.CLOSES
              || fate.kind() == Fate.Kind.WRAPS
              || (fate.isKnown() && ownership.bodies(call).isEmpty());
      return isPlain ? fate : Fate.ESCAPES.guessed();
    }
    if (call.arguments().stream().anyMatch(Containers::isFunction)) {
      return Fate.ESCAPES.guessed();
    }
    Type result = call.resultType();
    if (isCollection(call.receiverType())) {
      boolean isPlainValue =
          result == null || result.isPrimitiveOrVoid() || program.isA(result, "java.lang.String");
      return isPlainValue ? Fate.BORROWS : ownership.isResource(result) ? Fate.WRAPS : Fate.HOLDS;
    }
    Fate fate = ownership.fates.of(call, position, state);
    if (program.dispatch().helpers(call).isEmpty()) {
      // The project's own interface: what its implementations do.
      for (Body body : program.dispatch().bodies(call)) {
        Fate own = ownership.fates.helpers.fate(body, call, position, state);
        fate = own.kind() == Fate.Kind.BORROWS ? fate : Fate.ESCAPES.guessed();
      }
    }
    boolean isRead = !ownership.bodies(call).isEmpty();
    if (fate.kind() != Fate.Kind.BORROWS) {
      return fate;
    }
    if (!isRead && !program.model(call).has(Effect.BORROWS, Call.RECEIVER)) {
      return mayLeadBack(call, program) ? Fate.HOLDS.guessed() : fate.guessed();
    }
    return fate;
  }

  /** Whether a library's method may give a builder's next step, or something that reads lazily. */
  private static boolean mayLeadBack(Call call, Program program) {
    Type result = call.resultType();
    return Conventions.givesItself(call)
        || call.name().startsWith("build")
        || program.isA(result, "java.util.Iterator")
        || Nodes.hasTag(result, TypeTag.TYPEVAR);
  }

  private static boolean isFunction(ExpressionTree argument) {
    return argument instanceof LambdaExpressionTree || argument instanceof MemberReferenceTree;
  }

  /** Whether a call reads a collection, so that a path may depend on how many elements it has. */
  static boolean isLookUp(Call call, int position, Ownership ownership) {
    return position == Call.RECEIVER
        && isCollection(call.receiverType())
        && !ownership.program.model(call).has(Effect.HOLDS);
  }

  static boolean isCollection(@Nullable Type type) {
    return type != null
        && !type.getTypeArguments().isEmpty()
        && type.tsym.getQualifiedName().toString().startsWith("java.");
  }

  /** A task or a thread that is given a stream goes on to use it after this body has returned. */
  static boolean mayRunElsewhere(Call creation, Program program) {
    return program.isA(creation.resultType(), "java.lang.Runnable")
        || program.isA(creation.resultType(), "java.util.concurrent.Callable");
  }
}
