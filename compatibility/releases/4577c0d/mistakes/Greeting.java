import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;

/** The text stays in the encoder, so the client gets an empty response. */
class Greeting {
  static void send(String name, OutputStream response) throws IOException {
    Writer text = new OutputStreamWriter(response, UTF_8); // expect: UnflushedOutput
    text.write("Hello, " + name);
  }
}
