package sctrellis.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Ports on 127.0.0.1. */
public final class Loopback {
  public static final String ANY_PORT = "tcp://127.0.0.1:0";

  private Loopback() {}

  /** Holds a port until it is closed. */
  public static ServerSocket occupy() throws IOException {
    return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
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
