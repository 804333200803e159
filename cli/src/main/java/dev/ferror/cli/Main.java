package dev.ferror.cli;

/** The entry point. It touches no class that needs the compiler until it knows there is one. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws InterruptedException {
    if (ModuleLayer.boot().findModule("jdk.compiler").isEmpty()) {
      System.err.println(
          "ferror: this needs a JDK, 17 or newer, and the Java in "
              + System.getProperty("java.home")
              + " has no compiler; set JAVA_HOME to a JDK");
      System.exit(2);
    }
    System.exit(FerrorCommand.runInThisProcess(arguments));
  }
}
