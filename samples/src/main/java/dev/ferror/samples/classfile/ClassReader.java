package dev.ferror.samples.classfile;

import dev.ferror.Owning;
import dev.ferror.io.ByteReader;
import dev.ferror.samples.classfile.ClassFile.Attribute;
import dev.ferror.samples.classfile.ClassFile.Code;
import dev.ferror.samples.classfile.ClassFile.Exceptions;
import dev.ferror.samples.classfile.ClassFile.Handler;
import dev.ferror.samples.classfile.ClassFile.Member;
import dev.ferror.samples.classfile.ClassFile.Other;
import dev.ferror.samples.classfile.ClassFile.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Reads a class file. Closing the reader is the one check, for every slice and list too. */
public final class ClassReader {
  private final Map<Integer, String> texts = new HashMap<>();
  private final Map<Integer, Integer> classes = new HashMap<>();

  private ClassReader() {}

  /** Reads a stream and closes it. */
  public static ClassFile read(@Owning InputStream stream) throws IOException {
    try (ByteReader in = ByteReader.of(stream)) {
      return new ClassReader().readClass(in);
    }
  }

  private ClassFile readClass(ByteReader in) {
    require(in, in.readInt() == 0xCAFEBABE, "not a class file");
    int version = in.readInt() & 0xFFFF;
    readConstants(in);
    return new ClassFile(
        version,
        in.readUnsignedShort(),
        className(in),
        optionalClassName(in),
        table(in, () -> className(in)),
        table(in, () -> member(in)),
        table(in, () -> member(in)),
        table(in, () -> attribute(in, false)));
  }

  private void readConstants(ByteReader in) {
    int count = in.readUnsignedShort();
    for (int index = 1; index < count && !in.hasError(); index++) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts.put(index, in.readUTF());
        case 7 -> classes.put(index, in.readUnsignedShort());
        case 8, 16, 19, 20 -> in.skip(2);
        case 15 -> in.skip(3);
        case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skip(4);
        case 5, 6 -> {
          in.skip(8);
          index++;
        }
        default -> require(in, false, "unknown constant " + tag);
      }
    }
  }

  private Member member(ByteReader in) {
    return new Member(
        in.readUnsignedShort(), text(in), text(in), table(in, () -> attribute(in, true)));
  }

  private Attribute attribute(ByteReader outer, boolean mayBeCode) {
    String name = text(outer);
    ByteReader in = outer.slice(outer.readUnsignedInt());
    return switch (name) {
      case "Code" -> mayBeCode ? code(in) : new Other(name);
      case "Exceptions" -> new Exceptions(table(in, () -> className(in)));
      case "SourceFile" -> new SourceFile(text(in));
      default -> new Other(name);
    };
  }

  private Code code(ByteReader in) {
    return new Code(
        in.readUnsignedShort(),
        in.readUnsignedShort(),
        in.slice(in.readUnsignedInt()).size(),
        table(
            in,
            () -> new Handler(in.readChar(), in.readChar(), in.readChar(), optionalClassName(in))),
        table(in, () -> attribute(in, false)));
  }

  private String className(ByteReader in) {
    return text(in, classes.getOrDefault(in.readUnsignedShort(), 0));
  }

  private Optional<String> optionalClassName(ByteReader in) {
    int index = in.readUnsignedShort();
    return index == 0 ? Optional.empty() : Optional.of(text(in, classes.getOrDefault(index, 0)));
  }

  private String text(ByteReader in) {
    return text(in, in.readUnsignedShort());
  }

  private String text(ByteReader in, int index) {
    require(in, texts.containsKey(index), "an index leads to the wrong kind of constant");
    return texts.getOrDefault(index, "");
  }

  private static <T> List<T> table(ByteReader in, Supplier<T> row) {
    return in.repeat(in.readUnsignedShort(), row);
  }

  /** The first error wins, so a complaint about a fallback never hides the failure behind it. */
  private static void require(ByteReader in, boolean condition, String problem) {
    if (!condition) {
      in.setError(new IOException(problem));
    }
  }
}
