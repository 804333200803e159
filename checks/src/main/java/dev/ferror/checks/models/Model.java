package dev.ferror.checks.models;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that the models say of one method, most specific first. */
public final class Model {
  public static final Model NONE = new Model(List.of());

  private final List<Claim> claims;
  private final Set<Effect> effects = EnumSet.noneOf(Effect.class);

  Model(List<Claim> claims) {
    this.claims = claims;
    for (Claim claim : claims) {
      effects.add(claim.effect());
    }
  }

  public boolean isEmpty() {
    return claims.isEmpty();
  }

  public boolean has(Effect effect) {
    return effects.contains(effect);
  }

  public boolean hasAny(Set<Effect> wanted) {
    for (int i = 0; i < claims.size(); i++) {
      if (wanted.contains(claims.get(i).effect())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the effect is claimed of an argument, or with -1 of the receiver. */
  public boolean has(Effect effect, int position) {
    return has(effect) && first(Set.of(effect), position) != null;
  }

  /** Which of several rival effects on the result holds. */
  public @Nullable Effect first(Set<Effect> rivals) {
    return first(rivals, Claim.NOWHERE);
  }

  /** Which of several rival effects on an argument, or with -1 on the receiver, holds. */
  public @Nullable Effect first(Set<Effect> rivals, int position) {
    for (Claim claim : claims) {
      if (claim.isAbout(position) && rivals.contains(claim.effect())) {
        return claim.effect();
      }
    }
    return null;
  }
}
