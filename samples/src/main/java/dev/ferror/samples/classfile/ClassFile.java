package dev.ferror.samples.classfile;

import java.util.List;
import java.util.Optional;

/** What a class file declares. Names are in its own form, such as {@code java/lang/Object}. */
public record ClassFile(
    int version,
    int access,
    String name,
    Optional<String> superclass,
    List<String> interfaces,
    List<Member> fields,
    List<Member> methods,
    List<Attribute> attributes) {

  /** A field or method. */
  public record Member(int access, String name, String descriptor, List<Attribute> attributes) {}

  /** An attribute of a class, a member or code. */
  public sealed interface Attribute {}

  /** The body of a method. */
  public record Code(
      int maxStack, int maxLocals, long length, List<Handler> handlers, List<Attribute> attributes)
      implements Attribute {}

  /** A row of an exception table. A finally block catches no type. */
  public record Handler(int from, int to, int target, Optional<String> type) {}

  /** A throws clause. */
  public record Exceptions(List<String> types) implements Attribute {}

  /** The name of the source file. */
  public record SourceFile(String name) implements Attribute {}

  /** An attribute that the reader skips. */
  public record Other(String name) implements Attribute {}
}
