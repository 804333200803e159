import java.io.*;
import java.net.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import java.util.zip.*;

public class WriterKeptByObject {
  static final class Section implements Serializable {
    transient ObjectOutputStream to;
    private void writeObject(ObjectOutputStream o) { to = o; }
  }
  static void a(File f, Section s) throws IOException {
    ObjectOutputStream out = new ObjectOutputStream(new FileOutputStream(f));
    out.writeObject(s);
    out.flush();
  }
  static final class Config extends Properties {
    Reader source;
    @Override public void load(Reader r) { source = r; }
  }
  static void b(File f, Properties p) throws IOException {
    Reader r = new FileReader(f);
    p.load(r);
  }
  public static void main(String[] args) throws Exception {
    Section s = new Section(); a(tmp(""), s); T(() -> { s.to.writeInt(1); s.to.flush(); return "ok"; });
    Config c = new Config(); b(tmp("a=b"), c); T(() -> c.source.read());
  }
  static void P(Object o) { System.out.println(o); }
  static File tmp(String t) throws IOException { return Files.writeString(Files.createTempFile("a", ".tmp"), t).toFile(); }
  static void T(java.util.concurrent.Callable<?> c) { try { P(c.call()); } catch (Throwable t) { P("threw " + t.getClass().getName()); } }
}
