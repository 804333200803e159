package dev.ferror.cli;

import java.util.Optional;

/** The entry point. It touches no class that needs the compiler until it knows there is one. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    Optional<String> fault = faultOfJava(ClassLoader.getSystemClassLoader());
    if (fault.isPresent()) {
      System.err.println("ferror: " + fault.get());
      System.exit(2);
    }
    System.exit(FerrorCommand.runInThisProcess(arguments));
  }

  /** Why the command cannot run on a Java that has these classes, if it cannot. */
  static Optional<String> faultOfJava(ClassLoader classes) {
    String home = System.getProperty("java.home");
    if (!has(classes, "com.sun.tools.javac.tree.JCTree")) {
      return Optional.of(
          "this needs a JDK, 17 or newer, and the Java in "
              + home
              + " has no compiler; set JAVA_HOME to a JDK");
    }
    // JDK 27 dropped it. The Error Prone that still runs on JDK 17 cannot do without.
    if (!has(classes, "com.sun.tools.javac.tree.EndPosTable")) {
      return Optional.of(
          "JDK "
              + Runtime.version().feature()
              + " in "
              + home
              + " is too new for this release, which runs on JDK 17 to 25;"
              + " name one with JAVA_HOME, or with a build plugin's javaHome");
    }
    return Optional.empty();
  }

  private static boolean has(ClassLoader classes, String name) {
    try {
      Class.forName(name, false, classes);
      return true;
    } catch (ClassNotFoundException e) {
      return false;
    }
  }
}
