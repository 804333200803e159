package dev.ferror.checks.run;

import com.sun.source.tree.CatchTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.facts.Thrown;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.ResourceTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * Classifies the calls of each body once, for all checks. An analysis whose topic never comes up is
 * not even loaded, which is most of what a module without I/O saves.
 */
final class Survey {

  private static final Set<Effect> HOLDS_BACK =
      Set.of(Effect.BUFFERS, Effect.NEEDS_FINISH, Effect.NEEDS_COMMIT);
  private static final Set<Effect> WRITES_PART = Set.of(Effect.WRITES_COUNT, Effect.TRANSFERS);

  private final Program program;
  private final Coverage coverage;
  private final ResourceTypes resources;
  private final Reach reads;

  private List<Body> bodies = List.of();
  private final List<Set<Topic>> topicsOfBodies = new ArrayList<>();
  private final Set<Topic> topicsOfFile = EnumSet.noneOf(Topic.class);

  Survey(Program program, Coverage coverage) {
    this.coverage = coverage;
    this.program = program;
    this.resources = program.resourceTypes();
    this.reads = Reads.ofAnySort(program);
  }

  /** Turns to the bodies of another file. */
  void take(List<Body> all) {
    bodies = all;
    topicsOfBodies.clear();
    topicsOfFile.clear();
    for (Body body : all) {
      Set<Topic> topics = topicsOf(body);
      topicsOfBodies.add(topics);
      topicsOfFile.addAll(topics);
    }
    Set<Topic> common = EnumSet.of(Topic.ANYTHING);
    if (topicsOfFile.contains(Topic.READS)) {
      common.add(Topic.BESIDE_READS);
    }
    if (program.hasStickyTypes()) {
      common.add(Topic.STICKY);
    }
    topicsOfFile.addAll(common);
    for (Set<Topic> topics : topicsOfBodies) {
      topics.addAll(common);
    }
  }

  /** The file's bodies that have one of the topics. */
  List<Body> bodiesAbout(Set<Topic> wanted) {
    if (Collections.disjoint(topicsOfFile, wanted)) {
      return List.of();
    }
    List<Body> found = new ArrayList<>();
    for (int i = 0; i < bodies.size(); i++) {
      if (!Collections.disjoint(topicsOfBodies.get(i), wanted)) {
        found.add(bodies.get(i));
      }
    }
    return found;
  }

  private Set<Topic> topicsOf(Body body) {
    Set<Topic> topics = EnumSet.noneOf(Topic.class);
    // After a fault, the analyses will meet it too, and count the body as skipped.
    return coverage.failureOf(() -> addTopics(body, topics)) == null
        ? topics
        : EnumSet.allOf(Topic.class);
  }

  private void addTopics(Body body, Set<Topic> topics) {
    addForSignature(body, topics);
    for (Call call : body.calls()) {
      addForEffects(program.model(call), topics);
      addForHelper(call, topics);
      addForTypes(call, body, topics);
    }
    for (CatchTree handler : body.handlers()) {
      if (Thrown.catchesAnyIoFailure(handler, program)) {
        topics.add(Topic.CATCHES_FAILURE);
      }
    }
    if (reads.from(body)) {
      topics.add(Topic.READS);
    }
  }

  private void addForSignature(Body body, Set<Topic> topics) {
    MethodSymbol method = body.method();
    if (method == null) {
      return;
    }
    if (method.type.getReturnType().isPrimitive() && ReadKind.of(program, method, null) != null) {
      topics.add(Topic.READS);
    }
    for (Type parameter : method.type.getParameterTypes()) {
      if (resources.isResource(parameter)) {
        topics.add(Topic.TAKES_RESOURCE);
      }
    }
  }

  private void addForHelper(Call call, Set<Topic> topics) {
    Type result = call.resultType();
    if (Nodes.hasTag(result, TypeTag.BOOLEAN)) {
      Call inner = Callees.of(program).behind(call);
      if (program.model(inner).has(Effect.FALSE_ON_FAILURE)
          || program.dispatch().helpers(inner).stream()
              .anyMatch(helper -> !helper.handlers().isEmpty())) {
        topics.add(Topic.GETS_VERDICT);
      }
    } else if (Nodes.isIntegral(result) || resources.isResource(result)) {
      Call inner = Callees.of(program).behind(call);
      if (!inner.equals(call)) {
        addForEffects(program.model(inner), topics);
      }
    }
  }

  private static void addForEffects(Model model, Set<Topic> topics) {
    if (model.isEmpty()) {
      return;
    }
    if (model.has(Effect.OPENS)) {
      topics.add(Topic.GETS_RESOURCE);
    }
    if (model.has(Effect.AVAILABLE)) {
      topics.add(Topic.READS);
    }
    if (model.hasAny(HOLDS_BACK)) {
      topics.add(Topic.BUFFERS_OUTPUT);
    }
    if (model.hasAny(WRITES_PART)) {
      topics.add(Topic.WRITES_CHANNEL);
    }
  }

  private void addForTypes(Call call, Body body, Set<Topic> topics) {
    if (resources.bringsResource(call.typeMade())
        || resources.hidesResource(call)
        || (body.isConstructor()
            && call.isOnThis()
            && resources.isFieldAssignedBy(call.method()))) {
      topics.add(Topic.GETS_RESOURCE);
    }
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      if (resources.isResource(Nodes.type(call.expression(position)))
          || (position == Call.RECEIVER
              && !body.handlers().isEmpty()
              && Callees.of(program).closedBy(call) != null)) {
        topics.add(Topic.USES_RESOURCE);
      }
    }
  }
}
