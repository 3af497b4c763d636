package dev.magritte;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * A web server on the loopback address. It has an order at {@code /orders/7}, sends a request's
 * body back from {@code /echo}, and redirects from {@code /redirect/STATUS?LOCATION}.
 */
public final class LoopbackServer implements AutoCloseable {
  static {
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<HttpExchange> requests = new CopyOnWriteArrayList<>();

  public LoopbackServer() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 512);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    on("/", exchange -> reply(exchange, 404, "text/plain", "no such page".getBytes(UTF_8)));
    byte[] order = "{\"id\":7,\"item\":\"tea\"}".getBytes(UTF_8);
    on("/orders/7", exchange -> reply(exchange, 200, "application/json", order));
    on(
        "/echo",
        exchange -> {
          String type = exchange.getRequestHeaders().getFirst("Content-Type");
          exchange.getResponseHeaders().add("Method", exchange.getRequestMethod());
          reply(exchange, 200, type, exchange.getRequestBody().readAllBytes());
        });
    on(
        "/redirect/",
        exchange -> {
          exchange.getResponseHeaders().add("Location", exchange.getRequestURI().getQuery());
          String status = exchange.getRequestURI().getPath().substring("/redirect/".length());
          reply(exchange, Integer.parseInt(status), null, new byte[0]);
        });
    server.start();
  }

  public String origin() {
    String host = server.getAddress().getAddress().getHostAddress();
    return "http://"
        + (host.contains(":") ? "[" + host + "]" : host)
        + ":"
        + server.getAddress().getPort();
  }

  public List<HttpExchange> requests() {
    return requests;
  }

  public void on(String path, HttpHandler handler) {
    server.createContext(
        path,
        exchange -> {
          requests.add(exchange);
          try (exchange) {
            handler.handle(exchange);
          }
        });
  }

  public static void reply(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    if (type != null) {
      exchange.getResponseHeaders().add("Content-Type", type);
    }
    boolean isEmpty = body.length == 0 || exchange.getRequestMethod().equals("HEAD");
    exchange.sendResponseHeaders(status, isEmpty ? -1 : body.length);
    if (!isEmpty) {
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
