package dev.ferror.checks.fixes.reads;

import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.fixes.edit.SourceText;
import dev.ferror.checks.fixes.edit.TypeNames;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.streams.ReadKind;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a read or skip whose count is lost into one that gets everything or throws. */
final class ReadFully {
  private final Site site;
  private final SourceText text;
  private final Call call;
  private final StatementTree statement;
  private final SuggestedFix.Builder fix = SuggestedFix.builder();
  private final Edits edits;

  /** What goes before the call, in place of a variable that takes its count. */
  private String prefix = "";

  private ReadFully(Call call, StatementTree statement, Site site) {
    this.site = site;
    this.text = site.text;
    this.call = call;
    this.statement = statement;
    this.edits = new Edits(text, fix);
  }

  static Optional<SuggestedFix> fix(Call call, Site site) {
    StatementTree statement = statementOfItsOwn(call, site);
    ExpressionTree receiver = call.receiver();
    // The methods that loop call read() on the object itself, not on its superclass.
    boolean onSuper =
        receiver != null && Nodes.isThis(receiver) && site.text.of(receiver).endsWith("super");
    return statement == null
            || onSuper
            || ReadKind.of(site.program, call) == null
            || !site.mayThrow(call.tree(), "java.io.IOException")
        ? Optional.empty()
        : new ReadFully(call, statement, site).build();
  }

  /** The statement that only makes this call, and at most stores a count that nothing reads. */
  static @Nullable StatementTree statementOfItsOwn(Call call, Site site) {
    Tree parent = site.body.parent(call.tree());
    if (parent instanceof ExpressionStatementTree statement) {
      return statement;
    }
    VarSymbol count = site.holder(call.tree());
    StatementTree statement = site.statement(call.tree());
    if (count == null
        || statement == null
        || Nodes.isField(count)
        || site.text.hasComment(site.text.start(statement), site.text.start(call.tree()))
        || !(site.text.end(call.tree()) + 1 == site.text.end(statement))) {
      return null;
    }
    boolean isUnused =
        parent instanceof VariableTree
            ? site.mentions(count).isEmpty()
                && site.soleDeclaration(count) != null
                && !site.siblings(statement).isEmpty()
            : site.mentions(count).stream().allMatch(site::isAssigned)
                && statement instanceof ExpressionStatementTree single
                && single.getExpression().equals(parent);
    return isUnused ? statement : null;
  }

  private Optional<SuggestedFix> build() {
    boolean skips = call.name().startsWith("skip");
    if (!(skips ? skip() : read())) {
      return Optional.empty();
    }
    if (text.start(statement) < text.start(call.tree())) {
      fix.replace(text.start(statement), text.start(call.tree()), prefix);
    } else if (!prefix.isEmpty()) {
      edits.prefix(call.tree(), prefix);
    }
    return Optional.of(fix.setShortDescription(skips ? "Skip fully" : "Read fully").build());
  }

  private boolean isOn(String type) {
    return site.program.isA(call.receiverType(), type);
  }

  private boolean skip() {
    if (call.arguments().size() != 1 || !call.name().matches("skip(Bytes)?")) {
      return false;
    }
    if (isOn("java.io.InputStream") && (call.name().equals("skip") || site.isOnDataInput(call))) {
      if (site.release.offers(12, call.receiverType(), "skipNBytes", 1)) {
        edits.rename(call, "skipNBytes");
        return true;
      }
      return callHelper(Helper.SKIP_BYTES);
    }
    if (call.name().equals("skip") && isOn("java.io.Reader")) {
      return callHelper(Helper.SKIP_CHARS);
    }
    ExpressionTree count = call.arguments().get(0);
    return call.name().equals("skipBytes")
        && isOn("java.io.DataInput")
        && (testCount(count, text.of(count))
            || (!Nodes.hasTag(Nodes.type(count), TypeTag.LONG) && callHelper(Helper.SKIP_DATA)));
  }

  private boolean read() {
    List<? extends ExpressionTree> arguments = call.arguments();
    ExpressionTree buffer = arguments.get(0);
    Type type = Nodes.type(buffer);
    if (call.name().equals("readNBytes") && arguments.size() == 3) {
      return testCount(arguments.get(2), text.of(arguments.get(2))) || readBytes();
    }
    if (!call.name().equals("read") || type == null || arguments.size() % 2 == 0) {
      return false;
    }
    if (!(type instanceof Type.ArrayType array)) {
      // Any other channel may be one that does not block, and the loop would spin.
      return arguments.size() == 1
          && isOn("java.nio.channels.SeekableByteChannel")
          && callHelper(Helper.FILL_BUFFER);
    }
    if (array.elemtype.hasTag(TypeTag.BYTE)) {
      return readBytes();
    }
    return isOn("java.io.Reader")
        && (arguments.size() == 3 || Edits.isPlain(buffer))
        && callHelper(Helper.FILL_CHARS)
        && spellOutRange();
  }

  private boolean readBytes() {
    if (site.isOnDataInput(call)) {
      edits.rename(call, "readFully");
      return true;
    }
    if (!isOn("java.io.InputStream")) {
      return false;
    }
    boolean hasRange = call.arguments().size() == 3;
    ExpressionTree length = call.arguments().get(hasRange ? 2 : 0);
    if (site.release.offers(9, call.receiverType(), "readNBytes", 3)
        && testCount(length, text.of(length) + (hasRange ? "" : ".length"))) {
      edits.rename(call, "readNBytes");
      return spellOutRange();
    }
    ExpressionTree receiver = call.receiver();
    if (receiver == null) {
      return false;
    }
    // DataInputStream has no buffer, so it takes nothing more from the stream.
    prefix = "new " + TypeNames.of("java.io.DataInputStream", fix, site.state) + "(";
    fix.postfixWith(receiver, ")");
    edits.rename(call, "readFully");
    return true;
  }

  private boolean spellOutRange() {
    if (call.arguments().size() == 1) {
      ExpressionTree buffer = call.arguments().get(0);
      fix.postfixWith(buffer, ", 0, " + text.of(buffer) + ".length");
    }
    return true;
  }

  /** Makes the call the condition of an {@code if} that throws. */
  private boolean testCount(ExpressionTree goalTree, String goal) {
    if (!Edits.isPlain(goalTree) || text.hasComment(goalTree) || !site.standsAlone(statement)) {
      return false;
    }
    int end = text.endWithComments(statement);
    prefix = "if (";
    fix.replace(
        text.end(statement) - 1,
        end,
        " < %s) {%s%s"
            .formatted(
                goal, text.between(text.end(statement), end), site.throwingBlock(statement, fix)));
    return true;
  }

  /** The receiver becomes the first argument, which keeps the order of evaluation. */
  private boolean callHelper(Helper helper) {
    ExpressionTree receiver = call.receiver();
    int arguments = text.start(call.arguments().get(0));
    if (receiver == null || text.hasComment(text.end(receiver), arguments)) {
      return false;
    }
    String name = HelperMethods.add(helper, site, fix);
    prefix = name + "(";
    fix.replace(text.end(receiver), arguments, ", ");
    return name != null;
  }
}
