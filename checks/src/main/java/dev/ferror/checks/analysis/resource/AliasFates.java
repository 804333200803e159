package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ExpressionStatementTree;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/** Turns what a call does with an operand into what it does with the resource behind that. */
final class AliasFates {
  private final Tracker tracker;
  private final Ownership ownership;
  private final Program program;
  private final @Nullable Call open;
  private final Freshness opened;

  AliasFates(Tracker tracker, @Nullable Call open, Freshness opened) {
    this.tracker = tracker;
    this.ownership = tracker.ownership;
    this.program = ownership.program;
    this.open = open;
    this.opened = opened;
  }

  Fate fate(Call call, int position, Alias held, State state) {
    return switch (held.grip()) {
      case CONTAINER -> Containers.fate(call, position, state, ownership);
      case PARENT -> ofParent(call, position, ownership.fates.of(call, position, state));
      case DEPENDANT -> ofDependant(call, position, ownership.fates.of(call, position, state));
      case OWNER -> ofOwner(call, position, ownership.fates.of(call, position, state));
    };
  }

  private Fate ofParent(Call call, int position, Fate fate) {
    if (fate.kind() == Fate.Kind.CLOSES) {
      return fate;
    }
    // Asking for the response sends the request's body, and is done with it.
    boolean isKept =
        position == Call.RECEIVER
            ? open != null
                && ResultOwnership.isRequestBody(open, opened, program)
                && !call.exceptions().isEmpty()
            : opened.isShared() && fate.kind() != Fate.Kind.BORROWS;
    return isKept ? Fate.KEEPS : Fate.BORROWS;
  }

  private Fate ofDependant(Call call, int position, Fate fate) {
    boolean leadsBack =
        position == Call.RECEIVER
            ? leadsBack(call)
            : ownership.bodies(call).stream()
                .anyMatch(helper -> helper.calls().stream().anyMatch(this::leadsBack));
    if (leadsBack) {
      return Fate.KEEPS;
    }
    return fate.kind() == Fate.Kind.CLOSES || fate.kind() == Fate.Kind.UNKNOWN
        ? Fate.BORROWS
        : fate;
  }

  /** Whoever has a statement can close its connection, by {@code statement.getConnection()}. */
  private boolean leadsBack(Call call) {
    Model model = program.model(call);
    return ownership.isResource(call.resultType())
        && (model.has(Effect.WRAPS, Call.RECEIVER) || model.has(Effect.KEEPS, Call.RECEIVER));
  }

  private Fate ofOwner(Call call, int position, Fate fate) {
    boolean isMethod = !call.isNew() && !call.isConstructorChain();
    if (isMethod && fate.kind() == Fate.Kind.WRAPS && !fate.isKnown()) {
      // Nobody makes a wrapper to drop it: "tracker.watch(in);" gives back what it has kept.
      if (position >= 0 && tracker.body.parent(call.tree()) instanceof ExpressionStatementTree) {
        return Fate.KEEPS.guessed();
      }
      // Closing "part.getStream()" may or may not close the part, so it is no sign that the author
      // saw to that.
      if (tracker.is(Mode.CALM)) {
        return Fate.NEEDS_OPEN.guessed();
      }
    }
    // In "throw new ApiException(response)", it goes to whoever catches that.
    if (call.isNew()
        && fate.kind() != Fate.Kind.BORROWS
        && program.isA(call.resultType(), "java.lang.Throwable")) {
      return Fate.KEEPS;
    }
    if (position >= 0) {
      boolean isHelpersFault =
          fate.kind() == Fate.Kind.CLOSES
              && fate.openOnFailure()
              && Blame.isBlamed(call, position, ownership);
      return isHelpersFault ? fate.failing(Fate.OnFailure.IS_SETTLED) : fate;
    }
    // A local that is started runs on by design; a field is still its object's to stop.
    if (tracker.fields() != null && Conventions.starts(call.name())) {
      return fate.kind() == Fate.Kind.CLOSES ? fate : Fate.BORROWS;
    }
    // A rolling writer closes a file now and then, and is still its user's to close.
    boolean closesParts =
        fate.kind() == Fate.Kind.KEEPS
            && !Conventions.closes(call.name())
            && !program.dispatch().helpers(call).isEmpty();
    return closesParts ? fate.as(Fate.Kind.ESCAPES) : fate;
  }
}
