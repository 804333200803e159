package dev.ferror.processor.analysis;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;

/** Chooses the methods of the wrapped type that the wrapper deals with. */
final class Selection {
  private final Types types;
  private final Members members;
  private final Declaration declaration;
  private final Report report;

  Selection(Types types, Declaration declaration, Report report) {
    this.types = types;
    this.members = new Members(types);
    this.declaration = declaration;
    this.report = report;
  }

  /** Returns the methods to forward, and close() if there is one, listed or not. */
  List<Member> select() {
    List<Member> all = withoutIdentity(members.of(declaration.wrapped()));
    List<Member> listed =
        declaration.isForeign() ? withoutIdentity(members.of(declaration.annotated())) : List.of();
    // Merely extending Closeable selects nothing.
    if (listed.stream()
        .allMatch(m -> m.isClose() && !Mirrors.owner(m.method()).equals(declaration.annotated()))) {
      return all.stream().filter(member -> !isPreview(member)).toList();
    }
    List<Member> selected = new ArrayList<>();
    for (Member listing : listed) {
      try {
        selected.add(find(listing, all).listedAs(listing));
      } catch (MisuseException e) {
        report.error(listing.method(), e.advice());
      }
    }
    Set<String> listedKeys = selected.stream().map(this::key).collect(toSet());
    all.stream()
        .filter(member -> declaration.whole() ? !isPreview(member) : member.isClose())
        .filter(member -> !listedKeys.contains(key(member)))
        .forEach(selected::add);
    return selected;
  }

  /** A wrapper keeps its own identity: a hash code must not change when the delegate fails. */
  private List<Member> withoutIdentity(List<Member> all) {
    return all.stream()
        .filter(member -> !member.is("hashCode") && !member.is("finalize"))
        .filter(member -> !key(member).equals("equals(java.lang.Object)"))
        .toList();
  }

  /** A call of a JDK preview method compiles only with --enable-preview. */
  private static boolean isPreview(Member member) {
    return member.method().getAnnotationMirrors().stream()
        .anyMatch(
            a -> a.getAnnotationType().toString().matches("jdk\\.internal\\..*PreviewFeature.*"));
  }

  private Member find(Member listing, List<Member> all) throws MisuseException {
    listing.type().getParameterTypes().forEach(Mirrors::requireKnown);
    Mirrors.requireKnown(listing.result());
    List<Member> namesakes = all.stream().filter(m -> m.name().equals(listing.name())).toList();
    for (Member member : namesakes) {
      if (key(member).equals(key(listing))) {
        requireResult(listing, member);
        return member;
      }
    }
    throw new MisuseException(
        "%s has no public instance method %s. Remove it, or %s."
            .formatted(
                declaration.wrapped().getSimpleName(),
                Mirrors.describe(listing.method()),
                namesakes.isEmpty()
                    ? "correct its name"
                    : namesakes.stream()
                        .map(member -> Mirrors.describe(member.method()))
                        .collect(joining(" or ", "change it to ", ""))));
  }

  private void requireResult(Member listing, Member member) throws MisuseException {
    TypeMirror actual = member.result();
    TypeMirror listed =
        Children.declarationOf(listing.result())
            .map(child -> child.wrapped().asType())
            .orElse(listing.result());
    if (!Mirrors.isErasedSubtype(actual, listed)
        && !Children.returnsOwnWrapper(types, declaration, member.listedAs(listing))) {
      throw new MisuseException(
          "%s.%s returns %s, not %s. Change the result type to match."
              .formatted(
                  declaration.wrapped().getSimpleName(),
                  Mirrors.describe(member.method()),
                  Mirrors.describe(actual),
                  Mirrors.describe(listing.result())));
    }
  }

  private String key(Member member) {
    return members.key(member.method(), member.type());
  }
}
