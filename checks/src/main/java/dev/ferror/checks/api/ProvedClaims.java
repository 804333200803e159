package dev.ferror.checks.api;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.resource.Contracts;
import dev.ferror.checks.analysis.write.OutputContracts;
import dev.ferror.checks.facts.Chain;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.models.Claim;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Dispatch;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what is proved of a method. A line holds for subtypes, so every override must agree. */
final class ProvedClaims {
  private static final List<String> VIEWS_OF_STREAMS =
      List.of(
          "java.io.DataInput", "java.io.DataOutput", "java.lang.Appendable", "java.lang.Readable");

  private final Program program;
  private final Contracts resources;
  private final OutputContracts outputs;

  ProvedClaims(Program program) {
    this.program = program;
    this.resources = new Contracts(program);
    this.outputs = new OutputContracts(program);
  }

  List<Claim> of(MethodSymbol method) {
    List<MethodSymbol> targets =
        method.isConstructor() || method.isStatic()
            ? List.of(method)
            : program.dispatch().targets(method, method.enclClass());
    List<Claim> common = null;
    for (MethodSymbol target : targets) {
      Body body = program.sources().body(target);
      List<Claim> claims = body == null || isHook(body, target) ? List.of() : of(body, method);
      common = common == null ? claims : common.stream().filter(claims::contains).toList();
      if (common.isEmpty()) {
        break;
      }
    }
    return common == null ? List.of() : common;
  }

  /** A method that is empty, or only throws, says nothing of the overrides that it waits for. */
  private static boolean isHook(Body body, MethodSymbol method) {
    List<? extends StatementTree> statements = ((BlockTree) body.code()).getStatements();
    return !method.isConstructor()
        && !Dispatch.isFixed(method)
        && statements.stream().allMatch(ThrowTree.class::isInstance);
  }

  private List<Claim> of(Body body, MethodSymbol declared) {
    List<Claim> claims = new ArrayList<>();
    Effect result = resources.ofResult(body);
    Stream.of(result, source(body, result), outputs.ofResult(body))
        .filter(Objects::nonNull)
        .forEach(effect -> claims.add(Claim.of(effect)));
    add(resources.ofReceiver(body), Call.RECEIVER, claims);
    Effect written = outputs.ofReceiver(body);
    if (written == Effect.FLUSHES) {
      claims.add(Claim.of(written));
    } else {
      add(written, Call.RECEIVER, claims);
    }
    List<Type> parameters = declared.type.getParameterTypes();
    for (int index = 0; index < parameters.size(); index++) {
      if (mayBeResource(parameters.get(index))) {
        add(resources.ofParameter(body, index), index, claims);
        add(outputs.onlyWritesTo(body, index) ? Effect.WRITES_TO : null, index, claims);
      }
    }
    return claims;
  }

  private static void add(@Nullable Effect effect, int position, List<Claim> claims) {
    if (effect != null) {
      claims.add(new Claim(effect, position));
    }
  }

  private boolean mayBeResource(Type type) {
    // A model cannot say what becomes of the elements of a Stream<Closeable>.
    if (type.getTypeArguments().stream()
        .anyMatch(element -> program.isCloseable(program.types().wildUpperBound(element)))) {
      return false;
    }
    return type instanceof Type.ArrayType array
        ? mayBeResource(array.elemtype)
        : program.resourceTypes().isResource(type)
            || VIEWS_OF_STREAMS.contains(type.tsym.getQualifiedName().toString());
  }

  /** What is at the bottom of a method's result, which decides the priority of a finding. */
  private @Nullable Effect source(Body body, @Nullable Effect result) {
    if (!program.isCloseable(body.resultType())) {
      return null;
    }
    Set<Chain> chains = new LinkedHashSet<>();
    body.results().forEach(value -> chains.addAll(Origin.of(program, value).chains()));
    Origin origin = new Origin(chains);
    if (result != Effect.OPENS && result != Effect.OPENS_CHILD) {
      return origin.isFrom(Source.MEMORY) && origin.isInMemory() ? Effect.IN_MEMORY : null;
    }
    if (origin.isFrom(Source.FILE)) {
      Type type = body.resultType();
      boolean writes =
          program.isA(type, "java.io.Flushable")
              || (program.isA(type, "java.nio.channels.WritableByteChannel")
                  && !program.isA(type, "java.nio.channels.ReadableByteChannel"));
      return writes ? Effect.WRITES_FILE : origin.isFileOrMemory() ? Effect.READS_FILE : null;
    }
    return origin.isFrom(Source.PEER)
        ? Effect.REMOTE
        : origin.isFrom(Source.CLASS_PATH) ? Effect.CLASS_PATH : null;
  }
}
