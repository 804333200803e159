package dev.ferror.checks.fixes.reads;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.collect.Iterables;
import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.code.Types;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.counts.BufferFinding;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.report.Repair;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Hands a read's count to everything that uses the array that it filled. */
final class PassCount {
  /** Here pieces of any size add up to the same whole. */
  private static final List<String> SINKS =
      List.of(
          "java.io.OutputStream",
          "java.io.DataOutput",
          "java.lang.Appendable",
          "java.nio.ByteBuffer",
          "java.security.MessageDigest",
          "java.security.Signature",
          "java.util.zip.Checksum");

  /** Their overload for a whole array calls the one for a range, whichever class has that. */
  private static final Pattern DELEGATES =
      Pattern.compile("java\\.io\\.(OutputStream|FilterOutputStream|Writer)");

  private final ReadSite site;
  private final Call read;
  private final VarSymbol buffer;
  private final Rewrite rewrite;
  private final List<Tree> mended = new ArrayList<>();
  private boolean passesOverrideBy;

  private PassCount(Call read, VarSymbol buffer, ReadSite site) {
    this.site = site;
    this.read = read;
    this.buffer = buffer;
    this.rewrite = new Rewrite(site);
  }

  static Repair fix(BufferFinding found, ReadSite site) {
    Call read = found.read();
    require(!read.arguments().isEmpty());
    VarSymbol buffer = present(Nodes.variable(read.arguments().get(0)));
    PassCount pass = new PassCount(read, buffer, site);
    require(Nodes.hasTag(buffer.type, TypeTag.ARRAY));
    require(pass.fillsFromStart(read.tree()) && pass.mend(found.use()));
    pass.rewrite.fix.setShortDescription("Use only the part that was read");
    SuggestedFix fix = pass.rewrite.build(read.tree());
    if (pass.passesOverrideBy) {
      return Repair.unsafe(
          fix, "The call now goes to another overload, which a subclass treats apart.");
    }
    return pass.isCopyLoop() && asksForAll(read, buffer)
        ? Repair.safe(fix)
        : Repair.unsafe(
            fix, "Code that counts on the full length, as of a padded block, now gets less.");
  }

  /** Whether one buffer goes round a loop, so that its stale rest cannot be meant as padding. */
  private boolean isCopyLoop() {
    Tree loop = site.body.enclosing(mended.get(0), tree -> Nodes.loopBody(tree) != null);
    return loop != null
        && site.definitions(buffer).stream().noneMatch(value -> site.contains(loop, value))
        && site.mentions(buffer).stream()
            .filter(use -> site.contains(loop, use))
            .allMatch(
                use ->
                    mended.contains(use)
                        || fillsFromStart(present(site.parent(use)))
                        || (site.parent(use) instanceof MemberSelectTree length
                            && isBufferLength(length)))
        && mended.stream().allMatch(use -> Call.is(present(site.parent(use)), this::isStreamed));
  }

  private boolean isStreamed(Call call) {
    Tree parent = present(site.parent(call.tree()));
    return site.isAny(call.receiverType(), SINKS)
        || (call.isNew()
            && (parent instanceof CompoundAssignmentTree || Call.is(parent, this::isStreamed)));
  }

  private boolean refills(Tree tree) {
    return buffer.equals(Nodes.variable(Nodes.assignmentTarget(tree)))
        || Call.is(
            tree,
            call ->
                (ReadKind.of(site.program, call) != null
                        || Objects.equals(call.method(), read.method()))
                    && call.arguments().stream().anyMatch(a -> buffer.equals(Nodes.variable(a))));
  }

  private boolean fillsFromStart(Tree tree) {
    return Call.is(
        tree,
        call ->
            ReadKind.of(site.program, call) == ReadKind.COUNT
                && buffer.equals(Nodes.variable(call.arguments().get(0)))
                && (call.arguments().size() == 1
                    || (call.arguments().size() == 3 && isZero(call.arguments().get(1)))));
  }

  private static boolean isZero(ExpressionTree tree) {
    return Objects.equals(Nodes.constant(tree), 0);
  }

  /** Once the count is used the check is silent, so no use of the array may be left as it was. */
  private boolean mend(Tree reported) {
    VarSymbol held = site.holder(read.tree());
    require(held == null || isOnlyCount(held));
    String count = held == null ? declareCount() : held.name.toString();
    TestedRegion tested =
        held == null
            ? new TestedRegion(site, read.tree()::equals, this::refills)
            : TestedRegion.of(site, held, this::refills);

    for (ExpressionTree use : site.mentions(buffer)) {
      if (tested.contains(use) && !isIndifferent(use)) {
        require(site.closureAround(use) == null);
        limit(use, count);
        mended.add(use);
      }
    }
    return mended.stream().anyMatch(use -> site.contains(reported, use));
  }

  private boolean isOnlyCount(VarSymbol count) {
    return !Nodes.isField(count)
        && Nodes.hasTag(count.type, TypeTag.INT)
        && site.definitions(count).stream()
            .allMatch(
                v -> Nodes.constant(v) != null || fillsFromStart(Nodes.withoutParentheses(v)));
  }

  private String declareCount() {
    StatementTree statement = site.statementOf(read.tree());
    require(ConstantTest.of(site.parent(read.tree())) != null && site.source.startsLine(statement));
    String name = site.freshName(read.tree(), "count", "length");
    rewrite.prefix(statement, NewCode.of("int " + name + ";").line());
    rewrite.replace(read.tree(), "(" + name + " = " + site.source.of(read.tree()) + ")");
    return name;
  }

  /** Whether a use does not look at the contents, or is the length of a range that is mended. */
  private boolean isIndifferent(ExpressionTree use) {
    Tree parent = site.parent(use);
    Tree user = parent instanceof MemberSelectTree ? site.parent(parent) : parent;
    Call call = user == null ? null : Call.at(user);
    if (user == null || refills(user) || (call != null && call.name().equals("fill"))) {
      return true;
    }
    return parent instanceof MemberSelectTree length
        && isBufferLength(length)
        && call != null
        && call.arguments().indexOf(length) >= 2
        && buffer.equals(
            Nodes.variable(call.arguments().get(call.arguments().indexOf(length) - 2)));
  }

  private boolean isBufferLength(ExpressionTree tree) {
    return tree instanceof MemberSelectTree length
        && length.getIdentifier().contentEquals("length")
        && buffer.equals(Nodes.variable(length.getExpression()));
  }

  private void limit(ExpressionTree use, String count) {
    Call call = present(Call.at(present(site.parent(use))));
    List<? extends ExpressionTree> arguments = call.arguments();
    require(arguments.indexOf(use) == 0);
    if (arguments.size() >= 3 && isZero(arguments.get(1)) && isFullLength(arguments.get(2))) {
      rewrite.replace(arguments.get(2), count);
    } else {
      require(hasRangeOverload(call));
      // ByteArrayOutputStream declares no exception for a range, which may leave a catch with none.
      Tree attempt = site.body.enclosing(use, TryTree.class::isInstance);
      require(
          attempt == null
              || site.contains(attempt, read.tree())
              || !site.isAny(
                  call.receiverType(),
                  List.of(
                      "java.io.ByteArrayOutputStream",
                      "java.io.PrintStream",
                      "java.io.StringWriter",
                      "java.io.CharArrayWriter")));
      passesOverrideBy |= !call.isNew() && mayTreatOverloadsApart(call);
      rewrite.replace(site.end(use), site.end(use), ", 0, " + count);
    }
  }

  /** The JDK says that the two do the same, but the class of the receiver may not be the JDK's. */
  private boolean mayTreatOverloadsApart(Call call) {
    Types types = site.program.types();
    MethodSymbol whole = present(call.method());
    TypeSymbol receiver = types.erasure(present(call.receiverType())).tsym;
    List<ExpressionTree> made = site.program.sources().allValuesOf(Nodes.variable(call.receiver()));
    Stream<? extends TypeSymbol> classes =
        !made.isEmpty() && made.stream().allMatch(NewClassTree.class::isInstance)
            ? made.stream().map(value -> present(Nodes.type(value)).tsym)
            : Stream.concat(Stream.of(receiver), site.program.sources().classes().stream());
    return classes
        .filter(type -> type.isSubClass(receiver, types) && !Program.isInJdk(type))
        .anyMatch(
            type -> {
              MethodSymbol runs = whole.implementation(type, types, false);
              return runs == null || !DELEGATES.matcher(runs.owner.toString()).matches();
            });
  }

  private boolean isFullLength(ExpressionTree length) {
    List<ExpressionTree> asked = new ArrayList<>();
    if (read.arguments().size() == 3) {
      asked.add(read.arguments().get(2));
    } else {
      for (ExpressionTree value : site.definitions(buffer)) {
        asked.addAll(value instanceof NewArrayTree array ? array.getDimensions() : List.of());
      }
    }
    return !site.source.hasComment(length)
        && (isBufferLength(length)
            || (ReadSite.isPlain(length)
                && asked.stream().anyMatch(size -> size.toString().equals(length.toString()))));
  }

  /** Whether the callee is one of the JDK's that have a twin with an offset and a length. */
  private boolean hasRangeOverload(Call call) {
    MethodSymbol method = call.method();
    return method != null
        && (site.isAny(call.receiverType(), SINKS)
            || method.owner.type.tsym.equals(site.program.symbols().stringType.tsym))
        && (call.isNew()
            || (call.arguments().size() == 1
                && call.name().matches("write|update|append|put|valueOf")))
        && Nodes.hasTag(method.getParameters().get(0).type, TypeTag.ARRAY)
        && !call.isOnThis()
        && call.arguments().stream().noneMatch(other -> Nodes.isIntegral(Nodes.type(other)));
  }

  /** After {@code in.read(line, 0, 7)}, the rest of the array may be there to be written too. */
  private static boolean asksForAll(Call read, VarSymbol buffer) {
    return read.arguments().size() == 1
        || (Nodes.bare(Iterables.getLast(read.arguments())) instanceof MemberSelectTree length
            && buffer.equals(Nodes.variable(length.getExpression())));
  }
}
