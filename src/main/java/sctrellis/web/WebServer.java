package sctrellis.web;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sctrellis.BadInputException;

/** The JDK's HTTP server for a fixed set of paths, with a limit on all that a client can hold. */
final class WebServer implements AutoCloseable {
  static final int THREADS = 8;
  static final int MAX_CONNECTIONS = 128;
  static final int MAX_HEADER_BYTES = 1 << 15;

  private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
  private static final int PATIENCE_SECONDS = 3;
  private static final int SWEEP_MILLIS = 1000; // for silent connections; the default is 10 s
  private static final int NO_BODY = -1;
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
          + " img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
  private static final Pattern LOCAL_HOST = Pattern.compile("(?i)localhost|[\\d.]+|\\[.*]");

  private final HttpAddress address;
  private final Map<String, Supplier<Reply>> routes;
  private final HttpServer server;
  private final ThreadPoolExecutor threads =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(MAX_CONNECTIONS),
          WebServer::daemon);

  /** Claims the port, but answers nothing until it is started. */
  WebServer(HttpAddress address, Map<String, Supplier<Reply>> routes) {
    this.address = address;
    this.routes = routes;
    // The JDK takes these only as properties, and reads them when its first server is made.
    limit("jdk.httpserver.maxConnections", MAX_CONNECTIONS);
    limit("sun.net.httpserver.maxReqTime", PATIENCE_SECONDS);
    limit("sun.net.httpserver.maxRspTime", PATIENCE_SECONDS);
    limit("sun.net.httpserver.maxReqHeaderSize", MAX_HEADER_BYTES);
    limit("sun.net.httpserver.maxIdleConnections", MAX_CONNECTIONS / 2);
    limit("sun.net.httpserver.clockTick", SWEEP_MILLIS);
    try {
      server = HttpServer.create(address.resolve(), MAX_CONNECTIONS);
    } catch (IOException e) {
      throw new BadInputException(
          "cannot serve --http on %s (%s); give a free port on an address of this computer",
          address, String.valueOf(e.getMessage()));
    }
  }

  private static void limit(String property, int value) {
    System.getProperties().putIfAbsent(property, Integer.toString(value));
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "http");
    thread.setDaemon(true);
    return thread;
  }

  void start() {
    server.setExecutor(threads);
    server.createContext("/", this::answer);
    server.start();
    LOG.info("live page at {}", url());
    if (!isLoopback()) {
      LOG.warn("--http has no password: whoever reaches {} can read the payloads", address);
    }
  }

  String url() {
    String host = address.host().equals("*") ? "localhost" : address.host();
    return "http://" + host + ":" + server.getAddress().getPort() + "/";
  }

  private boolean isLoopback() {
    return server.getAddress().getAddress().isLoopbackAddress();
  }

  private void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      Reply reply = replyTo(exchange);
      Headers headers = exchange.getResponseHeaders();
      headers.set("Content-Type", reply.contentType());
      headers.set("Content-Security-Policy", POLICY);
      headers.set("X-Content-Type-Options", "nosniff");
      headers.set("Cache-Control", "no-store");
      headers.set("Allow", "GET, HEAD");
      if (exchange.getRequestMethod().equals("HEAD")) {
        exchange.sendResponseHeaders(reply.status(), NO_BODY);
      } else {
        exchange.sendResponseHeaders(reply.status(), reply.body().length);
        exchange.getResponseBody().write(reply.body());
      }
    }
  }

  private Reply replyTo(HttpExchange exchange) {
    if (!isOurName(exchange.getRequestHeaders().getFirst("Host"))) {
      return Reply.line(HTTP_FORBIDDEN, "unknown host name; open " + url());
    }
    if (!exchange.getRequestMethod().matches("GET|HEAD")) {
      return Reply.line(HTTP_BAD_METHOD, "nothing can be changed here; use GET");
    }
    Supplier<Reply> route = routes.get(exchange.getRequestURI().getPath());
    if (route == null) {
      return Reply.line(HTTP_NOT_FOUND, "no such page; try /, /metrics or /healthz");
    }
    try {
      return route.get();
    } catch (RuntimeException e) {
      LOG.warn("--http cannot answer, and decoding goes on; please report this", e);
      return Reply.line(HTTP_INTERNAL_ERROR, "internal error; see the service's log");
    }
  }

  /** A web site could otherwise point its own name at loopback, and read the payloads. */
  private boolean isOurName(@Nullable String header) {
    if (header == null || !isLoopback()) {
      return true;
    }
    String host = header.replaceFirst(":\\d+$", "");
    return LOCAL_HOST.matcher(host).matches() || host.equalsIgnoreCase(address.host());
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
