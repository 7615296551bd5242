package sctrellis.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Passes connections on to a loopback port, and breaks them as a dying or frozen peer does. */
public final class Relay implements AutoCloseable {
  private final ServerSocket server = Loopback.occupy();
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final Set<Socket> frozen = ConcurrentHashMap.newKeySet();

  public Relay(int port) throws IOException {
    inBackground(
        () -> {
          while (!server.isClosed()) {
            Socket near = server.accept();
            Socket far = new Socket(InetAddress.getLoopbackAddress(), port);
            sockets.addAll(List.of(near, far));
            inBackground(() -> pump(near, far));
            inBackground(() -> pump(far, near));
          }
        });
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException e) {
                // A closed socket ends its thread.
              }
            });
    thread.setDaemon(true);
    thread.start();
  }

  private void pump(Socket from, Socket to) throws IOException {
    byte[] bytes = new byte[8192];
    for (int count = 0; count >= 0; count = from.getInputStream().read(bytes)) {
      if (!frozen.contains(from)) {
        to.getOutputStream().write(bytes, 0, count);
      }
    }
    to.close();
  }

  public String endpoint() {
    return Loopback.endpoint(server);
  }

  /** The present connections stay open, but never carry a byte again. */
  public void freeze() {
    frozen.addAll(sockets);
  }

  /** Resets the present connections. */
  public void kill() throws IOException {
    for (Socket socket : sockets) {
      try (socket) {
        socket.setSoLinger(true, 0);
      } catch (IOException e) {
        // It was closed already.
      }
    }
  }

  @Override
  public void close() throws IOException {
    server.close();
    kill();
  }
}
