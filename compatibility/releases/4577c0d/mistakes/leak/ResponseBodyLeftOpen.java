// A streamed body that is neither drained nor closed holds its connection: a leak.
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;

public class ResponseBodyLeftOpen {
  byte[] preview(HttpClient client, HttpRequest request) throws IOException, InterruptedException {
    HttpResponse<InputStream> response = client.send(request, HttpResponse.BodyHandlers.ofInputStream()); // expect: ResourceLeak
    InputStream body = response.body();
    return body.readNBytes(64);
  }
}
