package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What names and signatures suggest about a callee of which nothing else is known. */
final class Conventions {
  private static final Pattern CLOSES =
      Pattern.compile(
          "(close|release|dispose|shut[dD]own|disconnect|destroy|free|clean[uU]p|abort|stop|terminate"
              + "|recycle|discard|cancel|kill)([A-Z_].*)?|return[A-Z].*|.*(Close|Release|Dispose)([A-Z].*)?");
  private static final Pattern IS_ABOUT = Pattern.compile("(add|remove|get|set|is)[A-Z].*");
  private static final Pattern KEEPS =
      Pattern.compile("(register|adopt|own|track|manage|attach|transferOwnership)([A-Z_].*)?");
  private static final Pattern STARTS = Pattern.compile("(start|submit|schedule)([A-Z].*)?");
  private static final Pattern OPENS = Pattern.compile("(open|create|new|borrow)([A-Z].*)?");
  private static final Pattern CONNECTS =
      Pattern.compile(".*(Client|Connection|Consumer|Producer|Pool|Server|Socket)");
  private static final Pattern SETTINGS =
      Pattern.compile("String|URI|Path|.*(Config|Configuration|Properties|Settings|Options)");
  private static final Pattern SETS = Pattern.compile("set[A-Z].*");
  private static final List<String> PLACES =
      List.of("java.io.File", "java.nio.file.Path", "java.net.URL", "java.net.SocketAddress");

  private Conventions() {}

  static boolean closes(String name) {
    return CLOSES.matcher(name).matches() && !IS_ABOUT.matcher(name).matches();
  }

  static boolean starts(String name) {
    return STARTS.matcher(name).matches();
  }

  /** Whether a tree calls, or refers to, a method that is named as if it closed something. */
  static boolean isClosing(Tree tree) {
    return tree instanceof MemberReferenceTree reference
        ? closes(reference.getName().toString())
        : Call.is(tree, call -> closes(call.name()));
  }

  /** A cheap sign that a body closes something itself. */
  static boolean hasClosingCall(Body body) {
    return body.calls().stream().anyMatch(Conventions::isClosingName);
  }

  static boolean isClosingName(Call call) {
    String name = call.name();
    return name.contains("lose") || name.startsWith("shut") || name.equals("end");
  }

  /** Whether a call that gives a closeable, and is given none, looks as if it opened it. */
  static boolean opens(Call call, Program program) {
    if (isGivenBuffer(call, program)) {
      return false;
    }
    boolean hasPlace = false;
    boolean hasSettings = call.arguments().isEmpty();
    for (ExpressionTree argument : call.arguments()) {
      Type type = Nodes.type(argument);
      hasPlace |= program.isAnyOf(type, PLACES);
      hasSettings |=
          type != null && type.tsym != null && SETTINGS.matcher(type.tsym.name).matches();
    }
    boolean canFail = !call.exceptions().isEmpty();
    if (!call.isNew()) {
      return OPENS.matcher(call.name()).matches() || (hasPlace && canFail);
    }
    // What cannot fail, or is made from another object, is mostly in memory or a view.
    Type made = call.resultType();
    boolean isClient = made != null && CONNECTS.matcher(made.tsym.name).matches();
    return hasPlace || (hasSettings && canFail) || (isClient && !call.arguments().isEmpty());
  }

  static boolean isGivenBuffer(Call call, Program program) {
    return call.arguments().stream().anyMatch(argument -> isBuffer(Nodes.type(argument), program));
  }

  private static boolean isBuffer(@Nullable Type type, Program program) {
    return (type instanceof Type.ArrayType array && array.elemtype.isPrimitive())
        || program.isA(type, "java.nio.Buffer");
  }

  static Fate ofReceiver(Call call, boolean givesResource) {
    Fate fate =
        starts(call.name()) || call.name().startsWith("register") ? Fate.KEEPS : Fate.BORROWS;
    if (closes(call.name())) {
      return Fate.CLOSES.guessed();
    }
    if (givesResource) {
      return isJdk(call) ? Fate.WRAPS : Fate.WRAPS.guessed();
    }
    return isJdk(call) || fate.kind() == Fate.Kind.BORROWS ? fate : fate.guessed();
  }

  static Fate ofUnresolved(String name) {
    return (closes(name) ? Fate.CLOSES : KEEPS.matcher(name).matches() ? Fate.KEEPS : Fate.ESCAPES)
        .guessed();
  }

  static Fate ofArgument(Call call, boolean givesResource, boolean isStream) {
    if (call.isNew() || call.isConstructorChain()) {
      Fate fate = givesResource ? Fate.WRAPS : call.isNew() ? Fate.HOLDS : Fate.KEEPS;
      return isJdk(call) ? fate : fate.guessed();
    }
    if (closes(call.name())) {
      return Fate.CLOSES.guessed();
    }
    if (KEEPS.matcher(call.name()).matches()) {
      return Fate.KEEPS.guessed();
    }
    if (call.hasReceiver() && SETS.matcher(call.name()).matches()) {
      return Fate.HOLDS.guessed();
    }
    if (givesResource) {
      return Fate.WRAPS.guessed();
    }
    // Many a parser closes its input, but a utility that is given a client or a connection does
    // not.
    boolean isUtility =
        !call.hasReceiver() && !isStream && !isJdk(call) && !SETS.matcher(call.name()).matches();
    return isUtility ? Fate.BORROWS.guessed() : Fate.UNKNOWN;
  }

  /** The JDK's wrappers and views follow these rules, and the models list those that do not. */
  private static boolean isJdk(Call call) {
    return call.method() != null && Program.isInJdk(call.method());
  }

  /** A sticky wrapper gives itself back, or a child that works through it. */
  static Fate ofSticky(Call call, boolean givesSticky) {
    if (!givesSticky) {
      return closes(call.name()) ? Fate.CLOSES : Fate.BORROWS;
    }
    return givesItself(call) ? Fate.RETURNS : Fate.NEEDS_OPEN;
  }

  static boolean givesStickyChild(Call call, Program program) {
    return program.isSticky(call.resultType())
        && !givesItself(call)
        && !call.name().startsWith("get");
  }

  static boolean givesItself(Call call) {
    Type own = call.receiverType();
    Type result = call.resultType();
    return own != null && result != null && own.tsym.equals(result.tsym);
  }
}
