package dev.magritte.library.system;

import dev.magritte.format.json.Json;
import dev.magritte.library.support.OptionalPart;
import dev.magritte.library.support.Options;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Usage;
import dev.magritte.system.http.Exchange;
import dev.magritte.system.http.Request;
import dev.magritte.system.http.Request.Header;
import dev.magritte.system.io.Marshalling;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import java.net.URL;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code http-request [OPTIONS] URL}. It loads without the JDK's client. */
final class Http {
  static final Usage USAGE =
      new Usage("http-request", 1, 2)
          .withOptions("method headers body timeout follow out encoding");

  private static final Duration USUAL_TIMEOUT = Duration.ofMinutes(1);

  private Http() {}

  static void request(Proc p, Object[] args) {
    OptionalPart.HTTP.require(USAGE.name());
    Options options = new Options(p, USAGE, args);
    Object url = options.only("URL");
    List<Header> headers = headers(p, options);
    byte[] body = body(p, options, headers);
    String method =
        Objects.requireNonNullElse(options.text("method"), body == null ? "GET" : "POST");
    Marshalling out = options.choice("out", List.of(Marshalling.TEXT, Marshalling.BYTES));
    Exchange.Settings settings =
        new Exchange.Settings(
            timeout(options),
            options.flag("follow", true),
            out != Marshalling.BYTES,
            options.encoding());
    String address = url instanceof URL ? url.toString() : Texts.of(url, p.limits());
    p.finish(new Exchange(p, Request.of(method, address, headers, body), settings));
  }

  private static List<Header> headers(Proc p, Options options) {
    List<Header> headers = new ArrayList<>();
    Object given = options.value("headers");
    if (given == null || given == Nil.NIL) {
      return headers;
    } else if (!Environments.is(given)) {
      throw options.wrong("headers", "an environment");
    }
    Environments.view(given)
        .forEach(
            (name, held) -> {
              Object value = Values.fromJava(held);
              for (Object each :
                  Vectors.is(value) ? Vectors.of(value).values() : new Object[] {value}) {
                if (each != Nil.NIL) {
                  String text =
                      each instanceof Boolean ? each.toString() : Texts.of(each, p.limits());
                  headers.add(new Header(name, text));
                }
              }
            });
    return headers;
  }

  /** Returns the bytes to send, and adds their type to headers that name none. */
  private static byte @Nullable [] body(Proc p, Options options, List<Header> headers) {
    Object body = options.value("body");
    if (body == null || body == Nil.NIL) {
      return null;
    }
    String type = "application/octet-stream";
    if (!(body instanceof byte[])) {
      boolean isJson = Json.isContainer(Values.read(body));
      type = isJson ? "application/json" : "text/plain; charset=utf-8";
      body = isJson ? Json.text(body, 0, p.limits()) : Texts.of(body, p.limits());
    }
    if (headers.stream().noneMatch(header -> header.isNamed("content-type"))) {
      headers.add(new Header("Content-Type", type));
    }
    return Marshalling.BYTES.encode(body, p.limits());
  }

  private static Duration timeout(Options options) {
    Object given = options.value("timeout");
    if (given == null) {
      return USUAL_TIMEOUT;
    }
    double seconds =
        given instanceof Duration duration
            ? duration.getSeconds() + duration.getNano() / 1e9
            : Numbers.is(given) ? Numbers.of(given).doubleValue() : 0;
    if (!(seconds > 0)) {
      throw options.wrong("timeout", "a number of seconds above 0");
    }
    return Duration.ofNanos((long) Math.ceil(seconds * 1e9));
  }
}
