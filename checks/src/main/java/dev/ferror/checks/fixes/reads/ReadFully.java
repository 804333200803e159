package dev.ferror.checks.fixes.reads;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.tools.javac.code.Type.ArrayType;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.Release;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.fixes.edit.TypeNames;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.report.Repair;
import java.util.List;

/** Turns a read or skip whose count is lost into one that gets everything or throws. */
record ReadFully(Call call, StatementTree statement, ReadSite site, Rewrite rewrite) {
  static Repair fix(Call call, ReadSite site) {
    ExpressionTree receiver = call.receiver();
    // The methods that loop call read() on the object itself, not on its superclass.
    require(receiver == null || !site.source.of(receiver).endsWith("super"));
    require(ReadKind.of(site.program, call) != null);
    require(site.parent(call.tree()) instanceof ExpressionStatementTree);
    require(site.mayThrow(call.tree(), "java.io.IOException"));
    ReadFully fully = new ReadFully(call, site.statementOf(call.tree()), site, new Rewrite(site));
    boolean skips = call.name().startsWith("skip");
    if (skips) {
      fully.skip();
    } else {
      fully.read();
    }
    fully.rewrite.fix.setShortDescription(
        (skips ? "Skip" : "Read") + " fully, or throw EOFException");
    return Repair.unsafe(fully.rewrite.build(call.tree()), ReadSite.THROWS);
  }

  private void skip() {
    require(call.arguments().size() == 1 && call.name().matches("skip(Bytes)?"));
    if (site.program.isA(call.receiverType(), "java.io.InputStream")
        && (call.name().equals("skip") || site.isOnDataInput(call))
        && Release.hasStreamMethod("skipNBytes", 12, site)) {
      rewrite.rename(call, "skipNBytes");
      return;
    }
    // Unlike skip(), skipBytes() stops early only at the end of input.
    require(call.name().equals("skipBytes"));
    require(site.program.isA(call.receiverType(), "java.io.DataInput"));
    require(testCount(call.arguments().get(0), site.source.of(call.arguments().get(0))));
  }

  private void read() {
    List<? extends ExpressionTree> arguments = call.arguments();
    require(call.name().matches("read(NBytes)?") && arguments.size() % 2 == 1);
    require(
        Nodes.type(arguments.get(0)) instanceof ArrayType array
            && array.elemtype.hasTag(TypeTag.BYTE));
    if (site.isOnDataInput(call)) {
      rewrite.rename(call, "readFully");
      return;
    }
    require(site.program.isA(call.receiverType(), "java.io.InputStream"));
    boolean hasRange = arguments.size() == 3;
    ExpressionTree length = arguments.get(hasRange ? 2 : 0);
    String goal = site.source.of(length) + (hasRange ? "" : ".length");
    if ((call.name().equals("readNBytes") || Release.hasStreamMethod("readNBytes", 9, site))
        && testCount(length, goal)) {
      rewrite.rename(call, "readNBytes");
      int end = site.end(arguments.get(0));
      rewrite.replace(end, end, hasRange ? "" : ", 0, " + goal);
      return;
    }
    // DataInputStream has no buffer, so it takes nothing more from the stream.
    String wrapper = TypeNames.of("java.io.DataInputStream", rewrite.fix, site.state);
    rewrite.insert(site.start(statement), NewCode.of("new " + wrapper + "("), statement);
    int end = site.end(present(call.receiver()));
    rewrite.replace(end, end, ")");
    rewrite.rename(call, "readFully");
  }

  /** Makes the call the condition of an {@code if} that throws. */
  private boolean testCount(ExpressionTree repeated, String goal) {
    if (!ReadSite.isPlain(repeated)
        || site.source.hasComment(repeated)
        || site.siblings(statement).isEmpty()
        || !site.source.startsLine(statement)) {
      return false;
    }
    rewrite.prefix(statement, NewCode.of("if ("));

    int end = site.end(statement);
    rewrite.replace(end - 1, end, NewCode.of(" < " + goal + ")").open(), statement);
    rewrite.below(statement, new NewCode().line().add(site.throwing(rewrite.fix)).close());
    return true;
  }
}
