package dev.ferror.checks.facts;

/** What is at the bottom of a stream. */
public enum Source {
  MEMORY,
  FILE,
  /** A resource that was built with the code. */
  CLASS_PATH,
  /** A socket, URL, database or process. */
  PEER,
  /** The standard input, output or error of this process. */
  CONSOLE,
  /** A parameter whose arguments are not all in sight. */
  CALLER,
  /** It has a class that does not resolve. */
  UNRESOLVED,
  UNKNOWN
}
