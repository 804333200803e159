package dev.ferror.checks.fixes.proof;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the values and calls that have nothing to do with any resource. */
public final class Data {
  private static final Pattern VALUES =
      Pattern.compile(
          "java\\.lang\\.(String\\w*|Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number)"
              + "|java\\.(math|time)\\.\\w+|java\\.nio\\.(\\w*Buffer|charset\\.Charset|file\\.Path)"
              + "|java\\.sql\\.(Date|Time|Timestamp)|java\\.util\\.(Date|Locale|UUID|Optional\\w+)"
              + "|java\\.io\\.(File|ByteArrayOutputStream|StringWriter)|java\\.net\\.(URI|Inet\\w+)");
  private static final Pattern COLLECTIONS =
      Pattern.compile("java\\.util\\.(\\w*(List|Map|Set|Collection)|Optional|Vector|Hashtable)");
  private static final Pattern UTILITIES =
      Pattern.compile("java\\.(lang\\.Math|util\\.(Arrays|Collections|Objects))");

  private static final Pattern BUFFERS =
      Pattern.compile("java\\.\\w+\\.(StringBu\\w+|ByteArrayOutputStream|StringWriter|Properties)");

  private Data() {}

  /** Whether a type is one of numbers, text and the like, or an array of such. */
  static boolean isValue(@Nullable Type type) {
    if (type instanceof Type.ArrayType array) {
      return isValue(array.elemtype);
    }
    return type != null
        && (type.isPrimitiveOrVoid() || type.tsym.isEnum() || is(type.tsym, VALUES));
  }

  /** Whether a type is a value, or a collection of such, which the JDK never fills lazily. */
  static boolean isData(@Nullable Type type) {
    return isValue(type) || (type != null && is(type.tsym, COLLECTIONS) && hasDataElements(type));
  }

  static boolean hasDataElements(@Nullable Type type) {
    return type != null
        && type.getTypeArguments().nonEmpty()
        && type.getTypeArguments().stream().allMatch(Data::isData);
  }

  /** Whether a call only works on memory. */
  public static boolean onlyComputes(Call call) {
    Symbol owner = call.method() == null ? null : call.method().owner;
    return owner != null
        && (is(owner, VALUES) || is(owner, COLLECTIONS) || is(owner, UTILITIES))
        && !owner.name.toString().matches("File|Path|Inet\\w+")
        && call.arguments().stream().allMatch(argument -> isData(Nodes.type(argument)));
  }

  /** Whether a call makes a collection or a buffer, and so gives the same at any time. */
  public static boolean makesEmpty(Call call) {
    Type made = call.isNew() ? call.resultType() : null;
    return made != null && (is(made.tsym, COLLECTIONS) || is(made.tsym, BUFFERS));
  }

  private static boolean is(Symbol type, Pattern names) {
    return names.matcher(type.getQualifiedName()).matches();
  }
}
