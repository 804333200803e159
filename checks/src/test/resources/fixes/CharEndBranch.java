import java.io.*;
import java.net.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import java.util.zip.*;

public class CharEndBranch {
  static String field(Reader in) throws IOException {
    StringBuilder s = new StringBuilder();
    char c;
    while ((c = (char) in.read()) != -1) {
      if (Character.isLetter(c)) {
        s.append(c);
      } else {
        return s.toString();
      }
    }
    return null;
  }
  static List<String> words(Reader in) throws IOException {
    List<String> out = new ArrayList<>();
    StringBuilder s = new StringBuilder();
    char c;
    while ((c = (char) in.read()) != -1) {
      if (c == ',' || c == Character.MAX_VALUE) {
        out.add(s.toString());
        s.setLength(0);
        if (c != ',') break;
      } else {
        s.append(c);
      }
    }
    return out;
  }
  public static void main(String[] args) throws Exception {
    P(field(new StringReader("abc"))); P(words(new StringReader("a,b,c")));
  }
  static void P(Object o) { System.out.println(o); }
  static File tmp(String t) throws IOException { return Files.writeString(Files.createTempFile("a", ".tmp"), t).toFile(); }
}
