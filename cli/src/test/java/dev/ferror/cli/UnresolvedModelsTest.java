package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnresolvedModelsTest {
  @Test
  void importsNameTheirModelsWithNoClassPath(@TempDir Path folder) throws IOException {
    String source =
        """
        import android.content.Context;
        import android.database.Cursor;
        import android.database.sqlite.*;
        import static org.apache.commons.io.IOUtils.copy;
        import org.apache.commons.io.*;
        import com.fasterxml.jackson.databind.ObjectMapper;
        import okhttp3.Call;
        import okhttp3.Response;
        import java.io.*;
        import java.nio.file.*;
        class NoPath {
          ObjectMapper mapper;
          int a(SQLiteDatabase db) { Cursor c = db.rawQuery("", null); return c.getCount(); } // BUG
          int b(SQLiteDatabase db) { Cursor c = db.rawQuery("", null); int n = c.getCount(); c.close(); return n; }
          int c(SQLiteDatabase db) { Cursor c = null; try { c = db.rawQuery("", null); return c.getCount(); } finally { if (c != null) c.close(); } }
          int d(SQLiteDatabase db) { try (Cursor c = db.rawQuery("", null)) { return c.getCount(); } }
          Cursor e(SQLiteDatabase db) { Cursor c = db.rawQuery("", null); c.moveToFirst(); return c; }
          int f(SQLiteDatabase db) { Cursor c = db.rawQuery("", null); if (!c.moveToFirst()) return 0; int n = c.getInt(0); c.close(); return n; } // BUG
          int f2(SQLiteDatabase db) { Cursor c = db.rawQuery("", null); if (c == null || !c.moveToFirst()) { if (c != null && !c.isClosed()) c.close(); return 0; } done(c); return 1; }
          void done(Cursor c) { c.close(); }
          int g(Context x) throws IOException { InputStream in = x.openFileInput("a"); return in.available(); } // BUG
          void h(Path p, OutputStream o) throws IOException { copy(Files.newInputStream(p), o); } // BUG
          String i(File f) throws IOException { return IOUtils.toString(FileUtils.openInputStream(f), "a"); } // BUG
          Object j(File f) throws IOException { return mapper.readValue(new FileInputStream(f), Object.class); }
          int k(Call call) throws IOException { Response r = call.execute(); return r.code(); } // BUG
          String l(Call call) throws IOException { Response r = call.execute(); return r.body().string(); }
          void m(File f) throws IOException { Other.copy(new FileInputStream(f), null); }
          void n(File f) throws IOException { InputStream in = FileUtils.openInputStream(f); try { in.available(); } finally { IOUtils.closeQuietly(in); } }
          String o(Context x) throws IOException { try (BufferedReader r = new BufferedReader(new InputStreamReader(x.openFileInput("a")))) { return r.readLine(); } }
          void p(Context x) throws IOException { Writer w = new OutputStreamWriter(x.openFileOutput("a", 0)); try { w.write(1); } finally { w.close(); } }
          void q(SQLiteDatabase db) { Cursor c = db.rawQuery("", null); try (c) { c.getCount(); } }
          void r(SQLiteDatabase db, java.util.List<Cursor> all) { all.add(db.rawQuery("", null)); }
          Holder s(SQLiteDatabase db) { return new Holder(db.rawQuery("", null)); }
          static class Holder { Cursor c; Holder(Cursor c) { this.c = c; } }
        }
        """;
    Files.writeString(folder.resolve("NoPath.java"), source);
    List<String> lines = source.lines().toList();
    List<String> marked =
        IntStream.range(0, lines.size())
            .filter(index -> lines.get(index).endsWith("// BUG"))
            .mapToObj(index -> "NoPath.java:" + (index + 1))
            .toList();

    assertThat(Run.check(folder, ".").places()).containsExactlyElementsIn(marked);
  }
}
