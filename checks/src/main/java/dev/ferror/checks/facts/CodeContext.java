package dev.ferror.checks.facts;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeInfo;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.regex.Pattern;

/** What the code around a finding is for. */
public enum CodeContext {
  TEST,
  /** A {@code main} method or a static helper beside it: the process ends soon after. */
  COMMAND,
  PRODUCTION;

  /**
   * Where Maven and Gradle keep tests, such as {@code src/test/java} or {@code
   * src/androidTest/java}.
   */
  private static final Pattern TEST_ROOT =
      Pattern.compile(".*/src/(test|testFixtures|it|\\w+Test)/java/");

  public static CodeContext of(TreePath path, Program program) {
    boolean isCommand = false;
    Symbol member = null;
    for (Tree tree : path) {
      if (tree instanceof ClassTree type) {
        if (isTestClass(type, program)) {
          return TEST;
        }
        isCommand |=
            member != null
                && Nodes.isStatic(member)
                && type.getMembers().stream().anyMatch(CodeContext::isMain);
        member = null;
      } else if (tree instanceof MethodTree) {
        member = Nodes.symbol(tree);
      }
    }
    return isUnderTestRoot(path.getCompilationUnit()) ? TEST : isCommand ? COMMAND : PRODUCTION;
  }

  public static boolean isTest(TreePath path, Program program) {
    return of(path, program) == TEST;
  }

  private static boolean isUnderTestRoot(CompilationUnitTree file) {
    String path = String.valueOf(file.getSourceFile().toUri().getPath());
    String folder = path.substring(0, path.lastIndexOf('/') + 1);
    Tree name = file.getPackageName();
    String inRoot = name == null ? "" : name.toString().replace('.', '/') + "/";
    return folder.endsWith(inRoot)
        && TEST_ROOT.matcher(folder.substring(0, folder.length() - inRoot.length())).matches();
  }

  private static boolean isMain(Tree member) {
    return Nodes.symbol(member) instanceof MethodSymbol method
        && method.isStatic()
        && method.name.contentEquals("main");
  }

  /** It goes by simple names, so that it also holds where JUnit does not resolve. */
  private static boolean isTestClass(ClassTree type, Program program) {
    Tree parent = type.getExtendsClause();
    ClassTree base =
        Nodes.symbol(parent) instanceof ClassSymbol named ? program.sources().tree(named) : null;
    return program.isA(Nodes.type(parent), "junit.framework.TestCase")
        || (base != null
            ? isTestClass(base, program)
            : parent != null && isNamed(parent, "TestCase"))
        || type.getMembers().stream().anyMatch(CodeContext::isTestMethod);
  }

  private static boolean isTestMethod(Tree member) {
    return member instanceof MethodTree method
        && method.getModifiers().getAnnotations().stream()
            .anyMatch(annotation -> isNamed(annotation.getAnnotationType(), "Test"));
  }

  private static boolean isNamed(Tree name, String ending) {
    return String.valueOf(TreeInfo.name((JCTree) name)).endsWith(ending);
  }
}
