package sctrellis.io.zmq;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sctrellis.BadInputException;

/** A ZeroMQ TCP address, and whether we bind to it or connect. Port 0 binds to any free port. */
public record Endpoint(String host, int port, boolean binds) {
  private static final int MAX_PORT = 65535;
  private static final Pattern TCP =
      Pattern.compile("tcp://(\\*|[\\w.-]{1,253}|\\[[\\p{XDigit}:.]{2,45}]):(\\d{1,9}|\\*)");

  /** Parses {@code tcp://HOST:PORT}. */
  public static Endpoint parse(String text, boolean binds) {
    if (text.startsWith("ipc://")) {
      throw new BadInputException(
          "cannot use '%s': JeroMQ's ipc:// does not reach GNU Radio; use tcp://127.0.0.1:PORT",
          text);
    }
    Matcher parts = TCP.matcher(text);
    if (!parts.matches()) {
      throw new BadInputException(
          "'%s' is no endpoint; write tcp://HOST:PORT, such as tcp://127.0.0.1:5555", text);
    }
    String host = parts.group(1);
    int port = parts.group(2).equals("*") ? 0 : Integer.parseInt(parts.group(2));
    if (port > MAX_PORT) {
      throw new BadInputException("'%s' has no valid port; give 1 to %d", text, MAX_PORT);
    }
    if (!binds && (port == 0 || host.equals("*"))) {
      throw new BadInputException("cannot connect to '%s'; give the peer's host and port", text);
    }
    return new Endpoint(host, port, binds);
  }

  boolean isIpv6() {
    return host.startsWith("[");
  }

  @Override
  public String toString() {
    return "tcp://" + host + ":" + port;
  }
}
