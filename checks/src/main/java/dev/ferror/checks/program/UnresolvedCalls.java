package dev.ferror.checks.program;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Enter;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.util.Context;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.models.Models;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the model of a call into a library that is not on the class path, by the name that the
 * file's imports give to its type.
 */
final class UnresolvedCalls {
  private final Models models;
  private final Map<Tree, Model> found = new HashMap<>();

  UnresolvedCalls(Context context, Models models) {
    this.models = models;
    Set<CompilationUnitTree> files = new HashSet<>();
    for (Env<AttrContext> env : Enter.instance(context).getEnvs()) {
      if (files.add(env.toplevel)) {
        new Calls(env.toplevel).scan(env.toplevel, null);
      }
    }
  }

  Model model(Call call) {
    return found.getOrDefault(call.tree(), Model.NONE);
  }

  private final class Calls extends TreeScanner<@Nullable Void, @Nullable Void> {
    private final List<String> imports = new ArrayList<>();

    Calls(CompilationUnitTree file) {
      file.getImports().forEach(one -> imports.add(one.getQualifiedIdentifier().toString()));
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
      ExpressionTree select = call.getMethodSelect();
      super.visitMethodInvocation(call, null);
      if (Nodes.symbol(select) instanceof MethodSymbol) {
        return null;
      }
      if (select instanceof MemberSelectTree member) {
        lookUp(
            call,
            typesOf(member.getExpression()),
            member.getIdentifier().toString(),
            call.getArguments());
      } else {
        String name = select.toString();
        List<String> owners =
            qualified(name).stream()
                .filter(full -> !full.equals(name))
                .map(full -> full.substring(0, full.lastIndexOf('.')))
                .toList();
        lookUp(call, owners, name, call.getArguments());
      }
      return null;
    }

    @Override
    public @Nullable Void visitNewClass(NewClassTree creation, @Nullable Void unused) {
      if (Nodes.hasTag(Nodes.type(creation), TypeTag.ERROR) && creation.getClassBody() == null) {
        lookUp(
            creation, qualified(written(creation.getIdentifier())), "new", creation.getArguments());
      }
      return super.visitNewClass(creation, null);
    }

    private void lookUp(
        Tree call, List<String> owners, String name, List<? extends ExpressionTree> arguments) {
      List<@Nullable Type> types = new ArrayList<>();
      arguments.forEach(argument -> types.add(Nodes.type(argument)));
      for (String owner : owners) {
        Model model = models.ofUnresolved(owner, name, types);
        if (!model.isEmpty()) {
          found.putIfAbsent(call, model);
        }
      }
    }

    /** The names that the type of a receiver, or a class that stands before a dot, may have. */
    private List<String> typesOf(ExpressionTree receiver) {
      Type type = Nodes.type(receiver);
      if (type == null || !type.hasTag(TypeTag.ERROR)) {
        return List.of();
      }
      if (Nodes.symbol(receiver) instanceof VarSymbol variable) {
        // With "var", this is the name of the call that did not resolve, and so names no model.
        return qualified(variable.type.tsym.getQualifiedName().toString());
      }
      return qualified(
          written(receiver instanceof NewClassTree creation ? creation.getIdentifier() : receiver));
    }

    /** A name with dots, less any type arguments; empty for any other tree. */
    private String written(Tree name) {
      Tree raw = name instanceof ParameterizedTypeTree generic ? generic.getType() : name;
      return Objects.toString(TreeInfo.fullName((JCTree) raw), "");
    }

    /** What a name may stand for. An import of the name itself hides those with a star. */
    private List<String> qualified(String name) {
      int dot = name.indexOf('.');
      String first = "." + (dot < 0 ? name : name.substring(0, dot));
      List<String> names = new ArrayList<>(List.of(name));
      for (String imported : imports) {
        if (imported.endsWith(first)) {
          return List.of(imported + name.substring(first.length() - 1));
        } else if (imported.endsWith(".*")) {
          names.add(imported.substring(0, imported.length() - 1) + name);
        }
      }
      return names;
    }
  }
}
