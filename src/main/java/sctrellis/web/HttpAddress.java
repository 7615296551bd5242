package sctrellis.web;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sctrellis.BadInputException;

/** Where the web server listens. Port 0 is any free port. */
public record HttpAddress(String host, int port) {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int MAX_PORT = 65535;
  private static final Pattern FORM =
      Pattern.compile("(?:(\\*|[\\w.-]{1,253}|\\[[\\p{XDigit}:.]{2,45}])?:)?(\\d{1,5})");

  /** Parses {@code HOST:PORT}, {@code :PORT} or {@code PORT}. Without a host it is loopback. */
  public static HttpAddress parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > MAX_PORT) {
      throw new BadInputException(
          "--http is '%.60s'; give PORT or HOST:PORT with a port up to %d, as in 127.0.0.1:8080",
          text, MAX_PORT);
    }
    String host = parts.group(1);
    return new HttpAddress(host == null ? LOOPBACK : host, Integer.parseInt(parts.group(2)));
  }

  InetSocketAddress resolve() {
    return host.equals("*") ? new InetSocketAddress(port) : new InetSocketAddress(host, port);
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
