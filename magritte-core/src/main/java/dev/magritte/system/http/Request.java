package dev.magritte.system.http;

import dev.magritte.system.grants.HttpOrigins;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What is sent. Its errors leave out the query and the headers' values, which may be secret. */
public final class Request {
  /** Any other header may be a credential, and so stays with the origin that it was meant for. */
  private static final Set<String> FOR_ANY_ORIGIN =
      Set.of("accept", "accept-encoding", "accept-language", "content-type", "range", "user-agent");

  private static final Pattern ABOVE_ROOT =
      Pattern.compile("^(\\w++://[^/?#]*+)(?:/\\.\\.(?=/))++");

  /** One line of a request's head. */
  public record Header(String name, String value) {
    public boolean isNamed(String other) {
      return name.equalsIgnoreCase(other);
    }
  }

  private final String method;
  private final URI url;
  private final String origin;
  private final List<Header> headers;
  private final byte @Nullable [] body;

  private Request(String method, URI url, List<Header> headers, byte @Nullable [] body) {
    this.method = method;
    this.url = url;
    this.origin = Objects.requireNonNull(HttpOrigins.of(url));
    this.headers = headers;
    this.body = body;
  }

  public static Request of(
      String method, String url, List<Header> headers, byte @Nullable [] body) {
    return new Request(method.toUpperCase(Locale.ROOT), checked(parse(url)), headers, body);
  }

  String origin() {
    return origin;
  }

  boolean isHead() {
    return method.equals("HEAD");
  }

  /** Returns what errors call it. */
  String name() {
    return origin + url.getRawPath();
  }

  Crash cannot(String why, @Nullable Throwable cause) {
    return new Crash("cannot " + method + " " + name() + ": " + why, cause);
  }

  /** Returns the request that a redirect asks for. The caller checks its grant. */
  Request redirected(int status, String location) {
    URI target;
    try {
      target = checked(resolve(escaped(location)));
    } catch (Crash unfit) {
      throw cannot("its redirect is refused: " + unfit.reason(), null);
    }
    if (origin.startsWith("https:") && !target.getScheme().equalsIgnoreCase("https")) {
      throw cannot("it redirects from HTTPS to plain HTTP", null);
    }
    boolean becomesGet = status == 303 ? !isHead() : status <= 302 && method.equals("POST");
    boolean leaves = !origin.equals(HttpOrigins.of(target));
    List<Header> kept = new ArrayList<>();
    for (Header header : headers) {
      String name = header.name.toLowerCase(Locale.ROOT);
      if (!(becomesGet && name.startsWith("content-"))
          && (!leaves || FOR_ANY_ORIGIN.contains(name))) {
        kept.add(header);
      }
    }
    return new Request(becomesGet ? "GET" : method, target, kept, becomesGet ? null : body);
  }

  HttpRequest forClient() {
    HttpRequest.Builder builder = HttpRequest.newBuilder(url);
    if (origin.startsWith("http:")) {
      // Many servers fail on the client's offer to upgrade a plain connection.
      builder.version(HttpClient.Version.HTTP_1_1);
    }
    try {
      builder.method(
          method, body == null ? BodyPublishers.noBody() : BodyPublishers.ofByteArray(body));
    } catch (IllegalArgumentException refused) {
      throw new Crash(Printer.brief(method) + " cannot be the method of a request");
    }
    for (Header header : headers) {
      add(builder, header);
    }
    return builder.build();
  }

  private static void add(HttpRequest.Builder builder, Header header) {
    String start = "the header " + Printer.brief(header.name);
    if ((header.name + header.value).chars().anyMatch(c -> c == '\r' || c == '\n')) {
      throw new Crash(start + " cannot carry a line break");
    } else if (header.value.chars().anyMatch(c -> c > '~' || (c < ' ' && c != '\t'))) {
      throw new Crash(start + " can carry only printable ASCII; encode its value");
    } else if (header.isNamed("transfer-encoding")) {
      throw new Crash(start + " is the client's to set");
    }
    try {
      builder.header(header.name, header.value);
    } catch (IllegalArgumentException refused) {
      boolean isRestricted = String.valueOf(refused.getMessage()).startsWith("restricted");
      throw new Crash(start + (isRestricted ? " is the client's to set" : " has no valid name"));
    }
  }

  /** Servers send what browsers accept. Each character of a header stands for one byte. */
  private static String escaped(String location) {
    StringBuilder url = new StringBuilder();
    for (int i = 0; i < location.length(); i++) {
      char c = location.charAt(i);
      if (c <= ' ' || c > '~' || "\"<>^`{|}".indexOf(c) >= 0) {
        HexFormat.of().withUpperCase().toHexDigits(url.append('%'), (byte) c);
      } else {
        url.append(c);
      }
    }
    return url.toString();
  }

  /**
   * Java follows an older standard, in which a bare query drops the path's last name, and a path
   * may climb above the root.
   */
  private URI resolve(String location) {
    URI base = parse(name() + (url.getRawPath().isEmpty() ? "/" : ""));
    URI target = location.startsWith("?") ? parse(base + location) : base.resolve(parse(location));
    return parse(ABOVE_ROOT.matcher(target.toString()).replaceFirst("$1"));
  }

  private static URI parse(String url) {
    try {
      return new URI(url);
    } catch (URISyntaxException malformed) {
      throw new Crash(
          "the URL is malformed at character %d (%s); 'url-encode' escapes a part of one"
              .formatted(malformed.getIndex() + 1, malformed.getReason().toLowerCase(Locale.ROOT)));
    }
  }

  private static URI checked(URI url) {
    if (HttpOrigins.of(url) == null) {
      throw new Crash("a URL must start with http:// or https://, and a valid host and port");
    } else if (url.getRawUserInfo() != null) {
      throw new Crash("a URL cannot carry a user or a password; send an Authorization header");
    }
    return url;
  }
}
