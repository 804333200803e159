import java.io.*;
import java.net.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import java.util.zip.*;

public class ReaderKeptByObject {
  public static final class Lazy implements Externalizable {
    ObjectInput from;
    public Lazy() {}
    public void writeExternal(ObjectOutput o) {}
    public void readExternal(ObjectInput i) { from = i; }
  }
  static Lazy load(File f) throws Exception {
    ObjectInputStream in = new ObjectInputStream(new FileInputStream(f));
    return (Lazy) in.readObject();
  }
  static void rest(File f, Consumer<String> c) throws IOException {
    Scanner s = new Scanner(f);
    s.forEachRemaining(c);
  }
  public static void main(String[] args) throws Exception {
    File f = tmp(""); try (ObjectOutputStream o = new ObjectOutputStream(new FileOutputStream(f))) { o.writeObject(new Lazy()); o.writeInt(9); }
    P(load(f).from.readInt());
  }
  static void P(Object o) { System.out.println(o); }
  static File tmp(String t) throws IOException { return Files.writeString(Files.createTempFile("a", ".tmp"), t).toFile(); }
}
