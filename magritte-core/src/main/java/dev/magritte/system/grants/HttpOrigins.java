package dev.magritte.system.grants;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Spells an origin in one way, so that grants and requests can be compared as text. */
public final class HttpOrigins {
  private static final int MOST_PORT = 65_535;

  private HttpOrigins() {}

  /** Returns the scheme, the host and any unusual port, or null if this is no URL of HTTP. */
  public static @Nullable String of(URI url) {
    String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
    if (!(scheme.equals("http") || scheme.equals("https"))
        || url.getHost() == null
        || url.getPort() > MOST_PORT) {
      return null;
    }
    boolean isUsual = url.getPort() < 0 || url.getPort() == (scheme.equals("http") ? 80 : 443);
    return scheme
        + "://"
        + url.getHost().toLowerCase(Locale.ROOT)
        + (isUsual ? "" : ":" + url.getPort());
  }

  /** A path is refused, since the host would believe that it narrows the grant. */
  static String granted(String text) {
    try {
      URI url = new URI(text);
      String origin = of(url);
      if (origin != null
          && url.getRawUserInfo() == null
          && url.getRawQuery() == null
          && url.getRawFragment() == null
          && (url.getRawPath().isEmpty() || url.getRawPath().equals("/"))) {
        return origin;
      }
    } catch (URISyntaxException malformed) {
      throw notAnOrigin(text);
    }
    throw notAnOrigin(text);
  }

  private static IllegalArgumentException notAnOrigin(String text) {
    return new IllegalArgumentException(
        "'%s' is no origin; write a scheme, a host and perhaps a port, as in https://example.com:8443"
            .formatted(text));
  }
}
