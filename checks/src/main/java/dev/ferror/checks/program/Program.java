package dev.ferror.checks.program;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symtab;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Name;
import com.sun.tools.javac.util.Names;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Interpreter;
import dev.ferror.checks.flow.Meter;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.models.Models;
import dev.ferror.checks.settings.Options;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One compilation, as the analyses see it. */
public final class Program {
  private static final String STICKY = "dev.ferror.Sticky";

  private final Name sticky;
  private final Name mayReturnEof;
  private final Context context;
  private final Types types;
  private final Models models;
  private final Sources sources;
  private final Meter meter = new Meter();
  private final Dispatch dispatch;
  private final Options options;
  private final ResourceTypes resourceTypes = new ResourceTypes(this);

  private final Symtab symbols;
  private final Map<Class<?>, Object> shared = new HashMap<>();
  private final Map<MethodSymbol, Set<String>> annotations = new HashMap<>();
  private final Map<TypeSymbol, Set<String>> supertypes = new HashMap<>();

  public Program(Context context, Options options) {
    this.context = context;
    this.types = Types.instance(context);
    this.symbols = Symtab.instance(context);
    this.models = new Models(types, options.list("Models"));
    this.options = options;
    this.sources = new Sources(context, meter);
    this.dispatch = new Dispatch(sources, types, meter);
    this.sticky = name(STICKY);
    this.mayReturnEof = name(Annotations.MAY_RETURN_EOF);
  }

  /** The compilation's one instance of a class, so that all who ask share what it has learnt. */
  public <S> S shared(Class<S> kind, Function<Program, S> create) {
    S instance = kind.cast(shared.get(kind));
    if (instance == null) {
      instance = create.apply(this);
      shared.put(kind, instance);
    }
    return instance;
  }

  public Options options() {
    return options;
  }

  public Dispatch dispatch() {
    return dispatch;
  }

  public Models models() {
    return models;
  }

  public Model model(Call call) {
    meter.spend(1);
    return call.method() == null
        ? shared(UnresolvedCalls.class, program -> new UnresolvedCalls(context, models)).model(call)
        : models.of(call.method(), call.receiverType());
  }

  public Sources sources() {
    return sources;
  }

  public Meter meter() {
    return meter;
  }

  public ResourceTypes resourceTypes() {
    return resourceTypes;
  }

  public Types types() {
    return types;
  }

  public Symtab symbols() {
    return symbols;
  }

  public Interpreter interpreter(Body body, Analysis analysis, Budget budget) {
    return new Interpreter(context, body, analysis, budget, meter);
  }

  /** Whether a type is, or extends, the class or interface with this qualified name. */
  public boolean isA(@Nullable Type type, String name) {
    if (type == null || !(type.hasTag(TypeTag.CLASS) || type.hasTag(TypeTag.TYPEVAR))) {
      return false;
    }
    Set<String> names = supertypes.get(type.tsym);
    if (names == null) {
      names = new HashSet<>();
      for (Type supertype : types.closure(type.hasTag(TypeTag.CLASS) ? type.tsym.type : type)) {
        names.add(supertype.tsym.getQualifiedName().toString());
      }
      supertypes.put(type.tsym, names);
    }
    return names.contains(name);
  }

  public boolean isAnyOf(@Nullable Type type, List<String> names) {
    for (String name : names) {
      if (isA(type, name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether javac has met a class. Most builds never meet one of Ferror's. */
  private boolean knows(Name className) {
    return symbols.getClassesForName(className).iterator().hasNext();
  }

  private Name name(String text) {
    return Names.instance(context).fromString(text);
  }

  /** A class of java.base. */
  public Type typeNamed(String name) {

    return symbols.enterClass(symbols.java_base, name(name)).type;
  }

  /** Whether a method, or one that it overrides, has one of the annotations. */
  public boolean isAnnotated(MethodSymbol method, Set<String> names) {
    Set<String> present = annotations.get(method);
    if (present == null) {
      present = isInJdk(method) ? Set.of() : Annotations.inheritedBy(method, types);
      annotations.put(method, present);
    }
    return !present.isEmpty() && !Collections.disjoint(present, names);
  }

  public boolean isCloseable(@Nullable Type type) {
    return isA(type, "java.lang.AutoCloseable");
  }

  public boolean isFileOrPath(@Nullable Type type) {
    return isA(type, "java.io.File") || isA(type, "java.nio.file.Path");
  }

  public boolean isSticky(@Nullable Type type) {
    return isA(type, STICKY);
  }

  /** Whether the compilation has any sticky wrapper. */
  public boolean hasStickyTypes() {
    return knows(sticky);
  }

  /** Whether a method is declared to give -1 or null at the end of input. */
  public boolean mayReturnEof(MethodSymbol method) {
    return knows(mayReturnEof) && isAnnotated(method, Set.of(Annotations.MAY_RETURN_EOF));
  }

  public static boolean isInJdk(Symbol symbol) {
    String name = symbol.packge().getQualifiedName().toString();
    return name.startsWith("java.") || name.startsWith("javax.");
  }
}
