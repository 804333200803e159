package dev.ferror.samples.classfile;

import dev.ferror.Owning;
import dev.ferror.samples.classfile.ClassFile.Attribute;
import dev.ferror.samples.classfile.ClassFile.Code;
import dev.ferror.samples.classfile.ClassFile.Exceptions;
import dev.ferror.samples.classfile.ClassFile.Handler;
import dev.ferror.samples.classfile.ClassFile.Member;
import dev.ferror.samples.classfile.ClassFile.Other;
import dev.ferror.samples.classfile.ClassFile.SourceFile;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The twin of {@link ClassReader} on plain exceptions, which survives the same faults. */
final class PlainClassReader {
  private interface Row<T> {
    T read() throws IOException;
  }

  private final Map<Integer, String> texts = new HashMap<>();
  private final Map<Integer, Integer> classes = new HashMap<>();

  private PlainClassReader() {}

  /** Reads a stream and closes it. */
  static ClassFile read(@Owning InputStream stream) throws IOException {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(stream))) {
      return new PlainClassReader().readClass(in);
    }
  }

  private ClassFile readClass(DataInputStream in) throws IOException {
    require(in.readInt() == 0xCAFEBABE, "not a class file");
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

  private void readConstants(DataInputStream in) throws IOException {
    int count = in.readUnsignedShort();
    for (int index = 1; index < count; index++) {
      int tag = in.readUnsignedByte();
      switch (tag) {
        case 1 -> texts.put(index, in.readUTF());
        case 7 -> classes.put(index, in.readUnsignedShort());
        case 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 3, 4, 9, 10, 11, 12, 17, 18 -> in.skipNBytes(4);
        case 5, 6 -> {
          in.skipNBytes(8);
          index++;
        }
        default -> throw new IOException("unknown constant " + tag);
      }
    }
  }

  private Member member(DataInputStream in) throws IOException {
    return new Member(
        in.readUnsignedShort(), text(in), text(in), table(in, () -> attribute(in, true)));
  }

  private Attribute attribute(DataInputStream outer, boolean mayBeCode) throws IOException {
    String name = text(outer);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(block(outer)));
    return switch (name) {
      case "Code" -> mayBeCode ? code(in) : new Other(name);
      case "Exceptions" -> new Exceptions(table(in, () -> className(in)));
      case "SourceFile" -> new SourceFile(text(in));
      default -> new Other(name);
    };
  }

  private Code code(DataInputStream in) throws IOException {
    return new Code(
        in.readUnsignedShort(),
        in.readUnsignedShort(),
        block(in).length,
        table(
            in,
            () -> new Handler(in.readChar(), in.readChar(), in.readChar(), optionalClassName(in))),
        table(in, () -> attribute(in, false)));
  }

  private String className(DataInputStream in) throws IOException {
    return text(classes.getOrDefault(in.readUnsignedShort(), 0));
  }

  private Optional<String> optionalClassName(DataInputStream in) throws IOException {
    int index = in.readUnsignedShort();
    return index == 0 ? Optional.empty() : Optional.of(text(classes.getOrDefault(index, 0)));
  }

  private String text(DataInputStream in) throws IOException {
    return text(in.readUnsignedShort());
  }

  private String text(int index) throws IOException {
    require(texts.containsKey(index), "an index leads to the wrong kind of constant");
    return texts.get(index);
  }

  private static <T> List<T> table(DataInputStream in, Row<T> row) throws IOException {
    List<T> rows = new ArrayList<>();
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      rows.add(row.read());
    }
    return rows;
  }

  private static byte[] block(DataInputStream in) throws IOException {
    int length = in.readInt();
    byte[] bytes = in.readNBytes(Math.max(length, 0));
    require(bytes.length == length, "false length " + length);
    return bytes;
  }

  private static void require(boolean condition, String problem) throws IOException {
    if (!condition) {
      throw new IOException(problem);
    }
  }
}
