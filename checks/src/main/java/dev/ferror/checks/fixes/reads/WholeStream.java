package dev.ferror.checks.fixes.reads;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.counts.BufferFinding;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.fixes.edit.Release;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.report.Repair;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** A stream that fills a buffer of assumed length, and may be read with readAllBytes() instead. */
final class WholeStream {
  private final BufferFinding found;
  private final ReadSite site;
  private final Call read;

  WholeStream(BufferFinding found, ReadSite site) {
    this.found = found;
    this.site = site;
    this.read = found.read();
  }

  /** Replaces the allocation, and the read that comes right after it. */
  Repair readAll() {
    require(mayReadAll() && Release.hasStreamMethod("readAllBytes", 9, site));
    require(site.mayThrow(read.tree(), "java.io.IOException"));
    require(!site.source.hasComment(found.use()) && !read.arguments().isEmpty());
    Rewrite rewrite = new Rewrite(site);
    ExpressionTree size = read.arguments().get(0);
    if (found.use() instanceof NewArrayTree allocation) {
      size = allocation.getDimensions().get(0);
      Tree reading = present(site.parent(read.tree()));
      List<? extends StatementTree> block = site.siblings(reading);
      require(reading instanceof ExpressionStatementTree && block.indexOf(reading) > 0);
      require(block.get(block.indexOf(reading) - 1).equals(site.statementOf(allocation)));
      require(asksForAllOf(present(site.holder(allocation))));
      rewrite.remove(reading);
    } else {
      require(found.use().equals(read.tree()));
    }
    // A variable that holds the length may have other uses.
    require(Nodes.bare(size).equals(found.length()));
    String all = site.source.of(present(read.receiver())) + ".readAllBytes()";
    rewrite.replace(found.use(), all);
    rewrite.fix.setShortDescription("Read the whole stream with readAllBytes()");
    String risk = "It now waits for the end of the stream, and takes all that comes.";
    return new Repair(rewrite.build(read.tree()), isUnreadResource() ? null : risk);
  }

  private boolean asksForAllOf(VarSymbol buffer) {
    List<String> arguments = read.arguments().stream().map(site.source::of).toList();
    String name = arguments.get(0);
    return buffer.equals(Nodes.variable(read.arguments().get(0)))
        && (arguments.size() == 1 || arguments.equals(List.of(name, "0", name + ".length")));
  }

  /** Whether the read is meant to take all the rest, and the end will come without waiting. */
  private boolean mayReadAll() {
    VarSymbol stream = Nodes.variable(read.receiver());
    return stream != null
        && site.program.isA(read.receiverType(), "java.io.InputStream")
        && site.implemented() == null
        && isMeasured(stream, new HashSet<>())
        && !(found.kind() == BufferFinding.Kind.SIZED_BY_AVAILABLE
            && Origin.of(site.program, read.receiver()).isFrom(Source.PEER))
        && otherUses(stream).noneMatch(call -> site.isBefore(read.tree(), call.tree()));
  }

  /** Whether the stream is an unread class-path resource. A file may be a named pipe, or grow. */
  private boolean isUnreadResource() {
    VarSymbol stream = present(Nodes.variable(read.receiver()));
    return site.declaration(stream) != null
        && Origin.of(site.program, read.receiver())
            .all(
                chain ->
                    chain.source() == Source.CLASS_PATH
                        && chain.isPlain()
                        && site.parent(present(chain.rootCall()).tree()) != null)
        && otherUses(stream).findAny().isEmpty();
  }

  /** Whether there is as much input as the buffer holds: bytes, of which none were taken before. */
  boolean mayFill() {
    VarSymbol stream = Nodes.variable(read.receiver());
    return !site.program.isA(read.receiverType(), "java.lang.Readable")
        && (stream == null
            || found.kind() == BufferFinding.Kind.SIZED_BY_AVAILABLE
            || otherUses(stream).noneMatch(call -> site.isBefore(call.tree(), read.tree())));
  }

  /** Whether the length was asked of this stream, or of something that it was made from. */
  private boolean isMeasured(VarSymbol stream, Set<VarSymbol> seen) {
    Tree length = present(found.length());
    if (Nodes.namedIn(length).contains(stream)) {
      return true;
    }
    return seen.add(stream)
        && site.definitions(stream).stream()
            .flatMap(value -> Nodes.namedIn(value).stream())
            .anyMatch(named -> named instanceof VarSymbol source && isMeasured(source, seen));
  }

  /** The other calls that may move the stream. */
  private Stream<Call> otherUses(VarSymbol stream) {
    return site.body.calls().stream()
        .filter(call -> !call.tree().equals(read.tree()) && !call.tree().equals(found.length()))
        .filter(call -> !call.name().toLowerCase(Locale.ROOT).contains("close"))
        .filter(call -> !site.program.model(call).has(Effect.OBSERVES))
        .filter(
            call ->
                stream.equals(Nodes.variable(call.receiver()))
                    || call.arguments().stream().anyMatch(a -> stream.equals(Nodes.variable(a))))
        // An archive's stream ends with each entry.
        .filter(call -> !site.program.isA(call.resultType(), "java.util.zip.ZipEntry"));
  }
}
