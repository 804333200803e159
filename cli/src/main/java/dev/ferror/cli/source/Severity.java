package dev.ferror.cli.source;

import java.util.Locale;

/** How much a finding or problem matters to the exit status. */
public enum Severity {
  NOTE,
  WARNING,
  ERROR;

  /** The word that javac and SARIF both use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** This severity under {@code --werror}. */
  public Severity strict() {
    return this == WARNING ? ERROR : this;
  }
}
