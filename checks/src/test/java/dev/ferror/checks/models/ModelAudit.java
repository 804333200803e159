package dev.ferror.checks.models;

import com.google.common.collect.Iterables;
import com.google.errorprone.ErrorProneOptions;
import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.model.JavacElements;
import com.sun.tools.javac.util.Context;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.ResourceTypes;
import dev.ferror.checks.settings.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/**
 * Resolves the built-in models against real jars, for {@code benchmarks/compare models}. Each
 * argument is a file with a class path, and a rule is sound if it fits on any of them.
 */
public final class ModelAudit {
  private static final Set<Effect> GIVE_RESOURCE =
      Set.of(Effect.OPENS, Effect.OPENS_CHILD, Effect.OPENS_LATER);

  private final JavacElements elements;
  private final Types types;
  private final ResourceTypes resources;
  private final List<Symbol> modelled = new ArrayList<>();

  ModelAudit(String classPath) {
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(
                    null, null, ignored -> {}, List.of("-proc:none", "-cp", classPath), null, null);
    task.getElements().getTypeElement("java.lang.Object"); // Sets the modules up.
    Context context = ((BasicJavacTask) task).getContext();
    elements = JavacElements.instance(context);
    types = Types.instance(context);
    resources = new Program(context, new Options(ErrorProneOptions.empty())).resourceTypes();
    new BuiltInRules(new ArrayList<>())
        .types().stream()
            .map(elements::getTypeElement)
            .filter(Objects::nonNull)
            .forEach(modelled::add);
  }

  public static void main(String[] files) throws IOException {
    List<ModelAudit> audits = new ArrayList<>();
    for (String file : files) {
      audits.add(new ModelAudit(Files.readString(Path.of(file)).strip()));
    }
    List<String> faults = new ArrayList<>();
    BuiltInRules builtIn = new BuiltInRules(faults);
    List<Rule> rules = new ArrayList<>();
    builtIn.types().forEach(type -> builtIn.addRulesFor(type, rules));
    rules.sort(Comparator.comparing(Rule::file).thenComparingInt(Rule::line));
    Map<String, List<Rule>> lines =
        rules.stream()
            .collect(
                Collectors.groupingBy(
                    rule -> rule.file() + ":" + rule.line(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    lines.forEach(
        (place, line) -> faultsOf(line, audits).forEach(fault -> faults.add(place + ": " + fault)));
    faults.forEach(System.out::println);
    System.out.printf(
        "%d lines with %d patterns on %d types; %d name nothing or do not fit%n",
        lines.size(), rules.size(), builtIn.types().size(), faults.size());
    System.exit(faults.isEmpty() ? 0 : 1);
  }

  /** Each pattern must name a method, and each effect must fit one of the line's methods. */
  static List<String> faultsOf(List<Rule> line, List<ModelAudit> audits) {
    Rule first = line.get(0);
    if (audits.stream().allMatch(audit -> audit.elements.getTypeElement(first.type()) == null)) {
      return List.of("no type is named " + first.type());
    }
    if (first.method().isEmpty()) {
      return List.of();
    }
    List<String> faults = new ArrayList<>();
    List<Claim> unfit = new ArrayList<>(first.claims());
    for (Rule rule : line) {
      boolean isNamed = false;
      for (ModelAudit audit : audits) {
        for (MethodSymbol method : audit.namedInFamily(rule)) {
          isNamed = true;
          unfit.removeIf(claim -> audit.fits(claim, method));
        }
      }
      if (!isNamed) {
        String parameters =
            rule.parameters() == null ? "" : "(" + String.join(",", rule.parameters()) + ")";
        faults.add(rule.method() + parameters + " names no method of " + rule.type());
      }
    }
    return faults.isEmpty()
        ? unfit.stream().map(claim -> claim.word() + " fits none of its methods").toList()
        : faults;
  }

  /** A line holds for subtypes, of which this tries those in its package or with models. */
  private List<MethodSymbol> namedInFamily(Rule rule) {
    ClassSymbol type = elements.getTypeElement(rule.type());
    if (type == null) {
      return List.of();
    }
    List<MethodSymbol> methods = named(rule, type);
    boolean mayBeBelow = methods.isEmpty() && !rule.method().equals("new");
    for (Symbol neighbour :
        mayBeBelow
            ? Iterables.concat(type.packge().members().getSymbols(), modelled)
            : List.<Symbol>of()) {
      // Read on its own, a nested class can make javac fail.
      if (neighbour instanceof ClassSymbol subtype
          && !subtype.flatName().toString().contains("$")
          && isBelow(subtype, type)) {
        // Only an interface's line reaches the static methods of its subtypes.
        named(rule, subtype).stream()
            .filter(method -> type.isInterface() || !method.isStatic())
            .forEach(methods::add);
      }
    }
    return methods;
  }

  private boolean isBelow(ClassSymbol subtype, ClassSymbol type) {
    try {
      return types.isSubtype(subtype.erasure(types), type.erasure(types));
    } catch (Symbol.CompletionFailure missingSupertype) {
      return false;
    }
  }

  private List<MethodSymbol> named(Rule rule, ClassSymbol type) {
    List<MethodSymbol> methods = new ArrayList<>();
    for (Type owner : types.closure(type.type)) {
      for (Symbol member : owner.tsym.members().getSymbols()) {
        if (member instanceof MethodSymbol method
            && rule.matches(method)
            && (owner.tsym.equals(type) || !(method.isStatic() || method.isConstructor()))) {
          methods.add(method);
        }
      }
    }
    return methods;
  }

  private boolean fits(Claim claim, MethodSymbol method) {
    if (GIVE_RESOURCE.contains(claim.effect())) {
      Type made = method.isConstructor() ? method.owner.type : method.getReturnType();
      return made.hasTag(TypeTag.TYPEVAR)
          || made.getTypeArguments().stream().anyMatch(inner -> inner.hasTag(TypeTag.TYPEVAR))
          || resources.bringsResource(made);
    }
    return claim.position() == Claim.RECEIVER
        ? !method.isStatic() && !method.isConstructor()
        : claim.position() < method.type.getParameterTypes().size();
  }
}
