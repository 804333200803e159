package dev.ferror.checks.fixes.reads;

import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.buffers.BufferFinding;
import dev.ferror.checks.fixes.edit.SourceText;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Replaces a buffer of assumed length, and the one read that fills it, with readAllBytes(). */
final class ReadAll {
  private final Site site;
  private final SourceText text;
  private final BufferFinding found;
  private final Call read;
  private final SuggestedFix.Builder fix = SuggestedFix.builder();
  private final Edits edits;

  private ReadAll(BufferFinding found, Site site) {
    this.site = site;
    this.text = site.text;
    this.found = found;
    this.read = found.read();
    this.edits = new Edits(text, fix);
  }

  static Optional<SuggestedFix> fix(BufferFinding found, Site site) {
    ReadAll readAll = new ReadAll(found, site);
    return new WholeStream(found, site).mayReadAll() && readAll.mend()
        ? Optional.of(readAll.fix.setShortDescription("Read all bytes").build())
        : Optional.empty();
  }

  private boolean mend() {
    String all = readAllCall();
    if (all == null || text.hasComment(read.tree()) || text.hasComment(found.use())) {
      return false;
    }
    if (found.use().equals(read.tree())) {
      fix.replace(read.tree(), all);
      return dropLength(read.arguments().get(0), null);
    }
    VarSymbol buffer = site.holder(found.use());
    StatementTree allocation = site.statement(found.use());
    StatementTree reading = site.statement(read.tree());
    return found.use() instanceof NewArrayTree array
        && buffer != null
        && allocation != null
        && reading != null
        && asksForAll(buffer, array.getDimensions().get(0))
        && dropLength(array.getDimensions().get(0), buffer)
        && (isNext(allocation, reading)
            ? readInPlace(all, reading)
            : readLater(all, buffer, allocation, reading));
  }

  private @Nullable String readAllCall() {
    if (!site.mayThrow(read.tree(), "java.io.IOException")) {
      return null;
    }
    String stream = text.of(Objects.requireNonNull(read.receiver()));
    if (site.release.offers(9, read.receiverType(), "readAllBytes", 0)) {
      return stream + ".readAllBytes()";
    }
    String helper = HelperMethods.add(Helper.READ_ALL, site, fix);
    return helper == null ? null : helper + "(" + stream + ")";
  }

  private boolean asksForAll(VarSymbol buffer, ExpressionTree size) {
    List<? extends ExpressionTree> arguments = read.arguments();
    if (!buffer.equals(Nodes.variable(arguments.get(0)))) {
      return false;
    }
    if (arguments.size() != 3) {
      return arguments.size() == 1;
    }
    String length = text.of(Nodes.bare(arguments.get(2)));
    return Objects.equals(Nodes.constant(arguments.get(1)), 0)
        && (length.equals(text.of(arguments.get(0)) + ".length")
            || length.equals(text.of(Nodes.bare(size))));
  }

  private boolean isNext(StatementTree first, StatementTree second) {
    List<? extends StatementTree> block = site.siblings(first);
    int index = block.indexOf(second);
    return index > 0 && block.get(index - 1).equals(first);
  }

  private boolean readInPlace(String all, StatementTree reading) {
    Tree holding = Objects.requireNonNull(site.body.parent(found.use()));
    if (!(holding instanceof VariableTree
        || site.body.parent(holding) instanceof ExpressionStatementTree)) {
      return false;
    }
    fix.replace(found.use(), all);
    if (ReadFully.statementOfItsOwn(read, site) != null) {
      edits.delete(reading);
      return !text.hasComment(reading);
    }
    fix.replace(read.tree(), text.of(read.arguments().get(0)) + ".length");
    return site.holder(read.tree()) != null && Nodes.loopBody(reading) == null;
  }

  /** The declaration moves down to the read, or stays behind bare if the read is in a try. */
  private boolean readLater(
      String all, VarSymbol buffer, StatementTree allocation, StatementTree reading) {
    if (!allocation.equals(site.soleDeclaration(buffer))
        || ReadFully.statementOfItsOwn(read, site) == null
        || text.hasComment(allocation)
        || text.hasComment(reading)
        || site.mentions(buffer).stream()
            .anyMatch(use -> site.isBefore(use, reading) || site.isAssigned(use))) {
      return false;
    }
    String declares = text.between(text.start(allocation), text.start(found.use()));
    if (site.siblings(allocation).contains(reading)) {
      edits.delete(allocation);
      fix.replace(reading, declares + all + ";");
      return true;
    }
    fix.replace(allocation, declares.replaceFirst("\\s*=\\s*$", ";"));
    fix.replace(reading, buffer.name + " = " + all + ";");
    return text.isWritten(((VariableTree) allocation).getType())
        && isSureToAssign(reading, allocation, buffer);
  }

  /** Whether the buffer is definitely assigned wherever it is used. */
  private boolean isSureToAssign(Tree statement, StatementTree allocation, VarSymbol buffer) {
    if (site.siblings(allocation).contains(statement)) {
      return true;
    }
    if (!(site.body.parent(statement) instanceof BlockTree block
        && site.body.parent(block) instanceof TryTree attempt
        && attempt.getBlock().equals(block))) {
      return false;
    }
    // A length that can fail may be the only reason for a handler further out.
    boolean handlersFit =
        attempt.getCatches().stream()
            .allMatch(
                c -> TestedRegion.leaves(c.getBlock()) && lengthCall().exceptions().isEmpty());
    return handlersFit
        && site.mentions(buffer).stream()
            .noneMatch(use -> site.contains(attempt, use) && !site.contains(block, use))
        && isSureToAssign(attempt, allocation, buffer);
  }

  private Call lengthCall() {
    return Objects.requireNonNull(Call.at(Objects.requireNonNull(found.length())));
  }

  /** Removes a variable that only held the length. Uses after the read get the buffer's length. */
  private boolean dropLength(ExpressionTree size, @Nullable VarSymbol buffer) {
    VarSymbol length = Nodes.variable(Nodes.bare(size));
    if (length == null) {
      return Nodes.bare(size).equals(found.length());
    }
    VariableTree declaration = site.soleDeclaration(length);
    StatementTree allocation = site.statement(found.use());
    if (declaration == null
        || allocation == null
        || declaration.getInitializer() == null
        || Nodes.any(
            site.body.code(),
            tree -> length.equals(Nodes.variable(Nodes.assignmentTarget(tree))))) {
      return false;
    }
    boolean isStillNeeded = false;
    for (ExpressionTree use : site.mentions(length)) {
      if (site.isBefore(read.tree(), use)) {
        if (buffer == null || !mayAskBuffer(use, buffer, allocation)) {
          return false;
        }
        fix.replace(use, buffer.name + ".length");
      } else {
        isStillNeeded |= !site.contains(found.use(), use) && !site.contains(read.tree(), use);
      }
    }
    if (!isStillNeeded
        && Nodes.bare(declaration.getInitializer()).equals(found.length())
        && site.siblings(declaration).contains(allocation)
        && !text.hasComment(declaration)) {
      edits.delete(declaration);
    }
    return true;
  }

  private boolean mayAskBuffer(ExpressionTree use, VarSymbol buffer, StatementTree allocation) {
    Tree scope = site.body.parent(allocation);
    return Nodes.hasTag(Nodes.type(use), TypeTag.INT)
        && allocation instanceof VariableTree
        && scope != null
        && site.contains(scope, use)
        && site.definitions(buffer).size() == 1
        && site.mentions(buffer).stream().noneMatch(site::isAssigned);
  }
}
