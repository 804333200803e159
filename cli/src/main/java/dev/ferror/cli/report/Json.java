package dev.ferror.cli.report;

import com.google.gson.GsonBuilder;

/** JSON as the reports write it. */
public final class Json {
  private Json() {}

  public static String format(Object value) {
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(value)
        + "\n";
  }
}
