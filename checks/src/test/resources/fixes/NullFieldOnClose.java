import java.io.*;
import java.net.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import java.util.zip.*;

public class NullFieldOnClose {
  static final class Table implements Closeable {
    private final RandomAccessFile data;
    private RandomAccessFile index;
    Table(File f) throws IOException { data = new RandomAccessFile(f, "r"); }
    void loadIndex(File f) throws IOException { index = new RandomAccessFile(f, "r"); }
    long size() throws IOException { return data.length(); }
    @Override public void close() throws IOException { data.close(); index.close(); }
  }
  static long size(File f) throws IOException {
    Table t = new Table(f);
    return t.size();
  }
  public static void main(String[] args) throws Exception {
    P(size(tmp("abc")));
  }
  static void P(Object o) { System.out.println(o); }
  static File tmp(String t) throws IOException { return Files.writeString(Files.createTempFile("a", ".tmp"), t).toFile(); }
}
