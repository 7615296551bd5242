package sctrellis.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Ports on 127.0.0.1. */
public final class Loopback {
  public static final String ANY_PORT = "tcp://127.0.0.1:0";

  /** The system would offer a port again that a test has yet to bind. */
  private static final Set<Integer> GIVEN = ConcurrentHashMap.newKeySet();

  private Loopback() {}

  /** Holds a port until it is closed. */
  public static ServerSocket occupy() throws IOException {
    while (true) {
      ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
      if (GIVEN.add(socket.getLocalPort())) {
        return socket;
      }
      socket.close();
    }
  }

  public static String endpoint(ServerSocket socket) {
    return "tcp://127.0.0.1:" + socket.getLocalPort();
  }

  /** For a program that cannot choose a port and say which. */
  public static String freeEndpoint() throws IOException {
    try (ServerSocket socket = occupy()) {
      return endpoint(socket);
    }
  }
}
