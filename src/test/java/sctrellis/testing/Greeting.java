package sctrellis.testing;

import org.zeromq.ZMQ;

/** A bound JeroMQ PUSH loses what it is given for a connection whose handshake then stalls. */
public final class Greeting {
  private volatile boolean came;

  /** Make it before the socket binds. */
  public Greeting(ZMQ.Socket socket) {
    socket.setEventHook(event -> came = true, ZMQ.EVENT_HANDSHAKE_PROTOCOL);
  }

  public void await() {
    Await.until(() -> came, () -> "no peer has answered");
  }
}
