package dev.ferror.checks.models;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.util.Context;
import dev.ferror.checks.host.Misconfiguration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks methods and types up in the models, for one compilation. Rules hold for subtypes too. */
public final class Models {
  static final Set<Effect> TYPE_EFFECTS =
      Set.of(
          Effect.IN_MEMORY,
          Effect.WRITES_FILE,
          Effect.READS_FILE,
          Effect.REMOTE,
          Effect.WRITES_WHOLE,
          Effect.HIDES_ERRORS,
          Effect.RESOURCE,
          Effect.GETS_NO_BODY,
          Effect.NEEDS_NO_CLOSE);

  private static final Set<Effect> STAND_ALONE =
      Set.of(
          Effect.OPENS,
          Effect.OPENS_CHILD,
          Effect.OPENS_LATER,
          Effect.LENDS,
          Effect.BORROWS,
          Effect.CLOSES,
          Effect.CLOSES_QUIETLY,
          Effect.CLOSES_IF_TRUE,
          Effect.KEEPS,
          Effect.WRAPS,
          Effect.RETURNS,
          Effect.NEEDS_OPEN,
          Effect.IS_OPEN,
          Effect.IS_CLOSED,
          Effect.WRITES_TO);

  private final Types types;
  private final List<Rule> userRules;
  private final List<String> problems = new ArrayList<>();
  private final BuiltInRules builtIn;
  private final Map<String, List<Rule>> usersByType = new HashMap<>();
  private final Map<String, List<Rule>> own = new HashMap<>();
  private final Map<TypeSymbol, Model> ofTypes = new HashMap<>();
  private final Map<TypeSymbol, List<Rule>> inherited = new HashMap<>();
  private final Map<TypeSymbol, Map<MethodSymbol, Model>> found = new HashMap<>();

  /** Loads users' files, which take precedence, and then the built-in ones. */
  public Models(Types types, List<String> userFiles) {
    this.types = types;
    List<Rule> rules = new ArrayList<>();
    for (String file : userFiles) {
      ModelFiles.read(file, rules, problems);
    }
    userRules = List.copyOf(rules);
    builtIn = new BuiltInRules(problems);
    for (Rule rule : rules) {
      usersByType.computeIfAbsent(rule.type(), unused -> new ArrayList<>()).add(rule);
    }
  }

  /** What was wrong with the files, each as {@code FILE:LINE: cause}. */
  public List<String> problems() {
    return problems;
  }

  /** The lines of users' files that are well formed but can never apply. */
  public List<Misconfiguration> idleLines(Context context) {
    return userRules.isEmpty() ? List.of() : new IdleRules(context).among(userRules);
  }

  public Model of(@Nullable MethodSymbol method, @Nullable Type receiver) {
    if (method == null) {
      return Model.NONE;
    }
    boolean hasClass = receiver != null && receiver.hasTag(TypeTag.CLASS) && !receiver.isCompound();
    TypeSymbol type = hasClass && receiver != null ? receiver.tsym : (TypeSymbol) method.owner;
    Map<MethodSymbol, Model> ofType = found.computeIfAbsent(type, unused -> new HashMap<>());
    Model model = ofType.get(method);
    if (model == null) {
      model = lookUp(method, type);
      ofType.put(method, model);
    }
    return model;
  }

  /**
   * What the lines of a type that does not resolve say about resources. Its supertypes are not
   * known, and other effects, such as {@code buffers}, would mislead without their lines.
   */
  public Model ofUnresolved(String type, String method, List<@Nullable Type> arguments) {
    List<Claim> claims = new ArrayList<>();
    for (Rule rule : ownRules(type)) {
      if (!rule.isNamed(method)) {
        continue;
      }
      Rule.Fit fit = rule.fit(arguments, types);
      if (fit == Rule.Fit.MAYBE) {
        break;
      }
      if (fit == Rule.Fit.YES) {
        rule.claims().stream()
            .filter(claim -> STAND_ALONE.contains(claim.effect()))
            .forEach(claims::add);
      }
    }
    return claims.isEmpty() ? Model.NONE : new Model(claims);
  }

  /** Whether the models claim an effect of a whole type. */
  public boolean is(@Nullable Type type, Effect effect) {
    if (type == null || !type.hasTag(TypeTag.CLASS)) {
      return false;
    }
    Model model = ofTypes.get(type.tsym);
    if (model == null) {
      List<Claim> claims = new ArrayList<>();
      for (Rule rule : rulesFor(type.tsym)) {
        if (rule.method().isEmpty()) {
          claims.addAll(rule.claims());
        }
      }
      model = claims.isEmpty() ? Model.NONE : new Model(claims);
      ofTypes.put(type.tsym, model);
    }
    return model.has(effect);
  }

  private Model lookUp(MethodSymbol method, TypeSymbol type) {
    // Constructors are not inherited, and a static method is not overridden by one of its name.
    boolean exact = method.isConstructor() || method.isStatic();
    List<Rule> rules = exact ? ownRules(method.owner) : rulesFor(type);
    if (method.isStatic() && rules.isEmpty()) {
      rules = rulesForGenerated(method);
    }
    if (rules.isEmpty()) {
      return Model.NONE;
    }

    List<Claim> claims = new ArrayList<>();
    for (Rule rule : rules) {
      if (rule.matches(method)) {
        claims.addAll(rule.claims());
      }
    }
    return claims.isEmpty() ? Model.NONE : new Model(claims);
  }

  /** Each protobuf message has its own {@code parseFrom}, which their interface cannot declare. */
  private List<Rule> rulesForGenerated(MethodSymbol method) {
    List<Rule> rules = new ArrayList<>();
    for (Type supertype : types.closure(method.owner.type)) {
      for (Rule rule : ownRules(supertype.tsym)) {
        if (method.name.contentEquals(rule.method())
            && supertype.isInterface()
            && supertype.tsym.members().findFirst(method.name) == null) {
          rules.add(rule);
        }
      }
    }
    return rules;
  }

  private List<Rule> rulesFor(TypeSymbol type) {
    List<Rule> rules = inherited.get(type);
    if (rules == null) {
      rules = new ArrayList<>();
      // The closure lists a type before its supertypes.
      for (Type supertype : types.closure(type.type)) {
        rules.addAll(ownRules(supertype.tsym));
      }
      inherited.put(type, rules);
    }
    return rules;
  }

  private List<Rule> ownRules(Symbol type) {
    return ownRules(type.getQualifiedName().toString());
  }

  private List<Rule> ownRules(String type) {
    List<Rule> rules = own.get(type);
    if (rules == null) {
      rules = new ArrayList<>(usersByType.getOrDefault(type, List.of()));
      builtIn.addRulesFor(type, rules);
      own.put(type, rules);
    }
    return rules;
  }
}
