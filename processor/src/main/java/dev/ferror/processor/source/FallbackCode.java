package dev.ferror.processor.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.ferror.processor.model.Fallback;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Spells the fallbacks of one wrapper, as code and for Javadoc. */
final class FallbackCode {
  private final Map<TypeName, FieldSpec> emptyArrays = new LinkedHashMap<>();
  private final NameAllocator constantNames = new NameAllocator();

  /** The constants that the code so far refers to. */
  List<FieldSpec> constants() {
    return List.copyOf(emptyArrays.values());
  }

  CodeBlock code(Fallback fallback, List<ParameterSpec> parameters) {
    if (fallback instanceof Fallback.Constant constant) {
      return CodeBlock.of("$L", literal(constant.value()));
    } else if (fallback instanceof Fallback.Named named) {
      return CodeBlock.of(named.isMethod() ? "$T.$L()" : "$T.$L", named.owner(), named.name());
    } else if (fallback instanceof Fallback.Empty empty) {
      return CodeBlock.of(empty.format(), empty.types().toArray());
    } else if (fallback instanceof Fallback.This) {
      return CodeBlock.of("this");
    } else if (fallback instanceof Fallback.EmptyArray array) {
      return CodeBlock.of("$N", emptyArray(array.type()));
    }
    ParameterSpec like = parameters.get(((Fallback.EmptyArrayLike) fallback).parameter());
    return CodeBlock.of("$1N == null ? null : $2T.copyOf($1N, 0)", like, Arrays.class);
  }

  /** The names that a variable must not have where this fallback is spelled. */
  List<String> namesUsedBy(Fallback fallback) {
    if (fallback instanceof Fallback.Named named) {
      return firstNames(named.owner());
    } else if (fallback instanceof Fallback.Empty empty) {
      return empty.types().stream().flatMap(type -> firstNames(type).stream()).toList();
    } else if (fallback instanceof Fallback.EmptyArray array) {
      return List.of(emptyArray(array.type()).name());
    }
    return fallback instanceof Fallback.EmptyArrayLike
        ? firstNames(ClassName.get(Arrays.class))
        : List.of();
  }

  /** What a reference to the class starts with, imported or not. */
  static List<String> firstNames(ClassName type) {
    return List.of(type.simpleNames().get(0), type.canonicalName().split("\\.", -1)[0]);
  }

  static String describe(Fallback fallback) {
    if (fallback instanceof Fallback.Constant constant) {
      return Javadoc.code(literal(constant.value()));
    } else if (fallback instanceof Fallback.Named named) {
      return Javadoc.code(
          named.owner().simpleName() + "." + named.name() + (named.isMethod() ? "()" : ""));
    } else if (fallback instanceof Fallback.This) {
      return "this wrapper";
    }
    return fallback instanceof Fallback.Empty ? "an empty result" : "an empty array";
  }

  /** An empty array cannot change, so all calls share one. */
  private FieldSpec emptyArray(TypeName type) {
    return emptyArrays.computeIfAbsent(
        type,
        unused -> {
          String element = type.toString().replaceAll(".*\\.", "").replace("[]", "_ARRAY");
          String name =
              "EMPTY_"
                  + element.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT);
          return FieldSpec.builder(
                  type,
                  constantNames.newName(name),
                  Modifier.PRIVATE,
                  Modifier.STATIC,
                  Modifier.FINAL)
              .initializer("{}")
              .build();
        });
  }

  private static String literal(@Nullable Object value) {
    if (value instanceof String text) {
      return quote(text, '"');
    } else if (value instanceof Character c) {
      return quote(c.toString(), '\'');
    }
    return value + (value instanceof Long ? "L" : value instanceof Float ? "f" : "");
  }

  private static String quote(String text, char quote) {
    StringBuilder quoted = new StringBuilder().append(quote);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int named = "\n\r\t".indexOf(c);
      if (named >= 0) {
        quoted.append('\\').append("nrt".charAt(named));
      } else if (c < ' ') {
        quoted.append(text.length() == 1 ? "\\%o".formatted((int) c) : "\\%03o".formatted((int) c));
      } else {
        quoted.append(c == quote || c == '\\' ? "\\" : "").append(c);
      }
    }
    return quoted.append(quote).toString();
  }
}
