package dev.ferror.processor.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.JavaFile;
import dev.ferror.processor.model.Wrapper;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;

/** Writes wrappers through the compiler's filer. It is good for one round. */
public final class WrapperFile {
  private static final Pattern JAVA_LANG_IMPORT =
      Pattern.compile("(?m)^import java\\.lang\\.(\\w+);\n");

  private final ProcessingEnvironment env;
  private final Map<String, Boolean> exists = new HashMap<>();

  public WrapperFile(ProcessingEnvironment env) {
    this.env = env;
  }

  /** Writes the wrapper, with the one originating element that an isolating processor may name. */
  public void write(Wrapper wrapper, TypeElement origin) throws IOException {
    ClassName name = wrapper.name();
    String source =
        JavaFile.builder(name.packageName(), new WrapperClass(wrapper).build()).build().toString();
    String text = escapeNonAscii(dropNeedlessImports(source, name));
    try (Writer out = env.getFiler().createSourceFile(name.canonicalName(), origin).openWriter()) {
      out.write(text);
    }
  }

  /** An import from java.lang is needed only where the package has a class of the same name. */
  private String dropNeedlessImports(String source, ClassName wrapper) {
    return JAVA_LANG_IMPORT
        .matcher(source)
        .replaceAll(match -> exists(wrapper.peerClass(match.group(1))) ? "$0" : "");
  }

  private boolean exists(ClassName type) {
    return exists.computeIfAbsent(
        type.canonicalName(), name -> env.getElementUtils().getTypeElement(name) != null);
  }

  /** The filer does not say which characters its encoding can hold. */
  private static String escapeNonAscii(String source) {
    StringBuilder text = new StringBuilder(source.length());
    for (int i = 0; i < source.length(); i++) {
      char c = source.charAt(i);
      if (c < 0x7f) {
        text.append(c);
      } else {
        text.append("\\u%04x".formatted((int) c));
      }
    }
    return text.toString();
  }
}
