import com.google.gson.stream.JsonWriter;
import dev.ferror.ErrorState;
import java.io.IOException;
import java.io.StringWriter;

/** A fluent method of a type that is wrapped whole, with and without the opt-in. */
public class FluentEscapes {
  @ErrorState(of = JsonWriter.class)
  interface Json {}

  @ErrorState(of = JsonWriter.class, whole = true)
  interface Whole {}

  static void leaves(StickyFluentEscapes_Json json) throws IOException {
    json.beginObject().name("a"); // expect: UncheckedFallback
  }

  public static void main(String[] args) throws IOException {
    StringWriter text = new StringWriter();
    try (var json = StickyFluentEscapes_Whole.wrap(new JsonWriter(text))) {
      json.beginArray().value(1);
      json.setError(new IOException("full"));
      json.value(2) // expect: SkippedCleanup
          .endArray(); // expect: SkippedCleanup
    } finally {
      System.out.println(text);
    }
  }
}
