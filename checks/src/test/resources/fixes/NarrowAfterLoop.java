import java.io.*;
import java.net.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import java.util.zip.*;

public class NarrowAfterLoop {
  static String line(InputStream in) throws IOException {
    StringBuilder s = new StringBuilder();
    byte b = 0;
    while ((b = (byte) in.read()) != -1 && b != '\n') {
      s.append((char) b);
    }
    return s + (b == -1 ? "<eof>" : "<nl>");
  }
  static String line2(InputStream in) throws IOException {
    StringBuilder s = new StringBuilder();
    byte b = 0;
    try {
      while ((b = (byte) in.read()) != -1) {
        s.append(b);
      }
    } finally {
      s.append("/" + b);
    }
    return s.toString();
  }
  static List<Object> boxes(InputStream in) throws IOException {
    List<Object> l = new ArrayList<>();
    for (byte b = (byte) in.read(); b != -1; b = (byte) in.read()) {
      l.add(b);
      l.add(((Object) b).getClass());
    }
    return l;
  }
  static String chars(Reader in) throws IOException {
    String s = "";
    char c;
    while ((c = (char) in.read()) != -1) {
      if (c == '\uffff') { return s + "end"; }
      s += c;
    }
    return s;
  }
  public static void main(String[] args) throws Exception {
    File f = tmp("ab");
    try (InputStream in = new FileInputStream(f)) { P(line(in)); }
    try (InputStream in = new FileInputStream(f)) { P(line2(in)); }
    try (InputStream in = new FileInputStream(f)) { P(boxes(in)); }
    try (Reader in = new FileReader(f)) { P(chars(in)); }
  }
  static void P(Object o) { System.out.println(o); }
  static File tmp(String t) throws IOException { return Files.writeString(Files.createTempFile("a", ".tmp"), t).toFile(); }
}
