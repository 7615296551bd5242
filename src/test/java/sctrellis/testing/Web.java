package sctrellis.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Clients for a server on 127.0.0.1. */
public final class Web {
  private static final String CHROMIUM = "/usr/bin/chromium";
  private static final int PATIENCE_MILLIS = 30_000;

  private Web() {}

  public record Answer(int status, String body) {}

  public static Answer get(String url) {
    try {
      HttpURLConnection connection =
          (HttpURLConnection) URI.create(url).toURL().openConnection(Proxy.NO_PROXY);
      connection.setReadTimeout(PATIENCE_MILLIS);
      int status = connection.getResponseCode();
      try (InputStream in =
          status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
        return new Answer(status, new String(in.readAllBytes(), StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void requireChromium() {
    External.require(Files.isExecutable(Path.of(CHROMIUM)), CHROMIUM + " is not installed");
  }

  /** The document after its scripts have run, in a Chromium that can reach no other host. */
  public static String rendered(String url, Path profileFolder) {
    return External.run(
        CHROMIUM,
        "--headless",
        "--no-sandbox", // which cannot start as root
        "--disable-gpu",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update",
        "--no-first-run",
        "--no-proxy-server",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--user-data-dir=" + profileFolder,
        "--virtual-time-budget=1500",
        "--dump-dom",
        url);
  }
}
