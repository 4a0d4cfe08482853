package dev.tristim.server.internal.metrics;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** An HTTP server that answers GET /metrics and nothing else. */
final class MetricsEndpoint implements AutoCloseable {
  private static final int NO_BODY = -1;

  private final HttpServer http;

  MetricsEndpoint(InetSocketAddress address, Supplier<String> scrape) throws IOException {
    http = HttpServer.create(address, 0);
    http.createContext("/", exchange -> answer(exchange, scrape));
    // By default one thread serves everyone, so a stalled scraper would block the rest.
    http.setExecutor(Thread::startVirtualThread);
    http.start();
  }

  int port() {
    return http.getAddress().getPort();
  }

  @Override
  public void close() {
    http.stop(0);
  }

  private static void answer(HttpExchange exchange, Supplier<String> scrape) throws IOException {
    try (exchange) {
      if (!"/metrics".equals(exchange.getRequestURI().getPath())) {
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_NOT_FOUND, NO_BODY);
      } else if (!exchange.getRequestMethod().equals("GET")) {
        exchange.getResponseHeaders().set("Allow", "GET");
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_BAD_METHOD, NO_BODY);
      } else {
        byte[] body = scrape.get().getBytes(StandardCharsets.UTF_8);
        exchange
            .getResponseHeaders()
            .set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
        exchange.sendResponseHeaders(HttpURLConnection.HTTP_OK, body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }
}
