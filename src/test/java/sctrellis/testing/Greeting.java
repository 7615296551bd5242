package sctrellis.testing;

import java.util.concurrent.Semaphore;
import org.zeromq.ZMQ;

/** A bound JeroMQ PUSH loses what it is given for a connection whose handshake then stalls. */
public final class Greeting {
  private final Semaphore unseen = new Semaphore(0);

  /** Make it before the socket binds. */
  public Greeting(ZMQ.Socket socket) {
    socket.setEventHook(event -> unseen.release(), ZMQ.EVENT_HANDSHAKE_PROTOCOL);
  }

  /** Each call waits for a further connection. */
  public void await() {
    Await.until(unseen::tryAcquire, () -> "no peer has answered");
  }
}
