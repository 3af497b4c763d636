package dev.magritte.system.http;

import com.google.common.base.Throwables;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Timer;
import dev.magritte.runtime.Wait;
import dev.magritte.system.grants.Grants;
import dev.magritte.value.Crash;
import dev.magritte.value.OverLimit;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Sends a request and follows its redirects. It parks its process, and holds no thread. */
public final class Exchange extends Frame implements Wait {
  private static final int MOST_REDIRECTS = 10;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** How a response is waited for and read. */
  public record Settings(
      Duration timeout, boolean follows, boolean isText, @Nullable Charset encoding) {}

  /** One request that has been sent. */
  private record Sent(CompletableFuture<HttpResponse<InputStream>> response, Download body) {}

  private final Proc proc;
  private final Settings settings;
  private final Traffic traffic;
  private Request request;
  private HttpRequest ready;
  private @Nullable Sent sent;
  private @Nullable Timer timer;
  private int redirects;
  private boolean admitted;
  private boolean parked;
  private boolean timedOut;
  private boolean closed;

  /** Crashes unless the request is granted and well formed. */
  public Exchange(Proc p, Request request, Settings settings) {
    Grants.checkHttp(p, request.origin(), "send a request to ");
    this.proc = p;
    this.settings = settings;
    this.request = request;
    this.ready = request.forClient();
    this.traffic = Traffic.of(p);
  }

  @Override
  protected void run(Proc p) {
    if (closed) {
      // The wait was given up, and the request must not be sent again.
      p.pop();
      return;
    } else if (timer == null) {
      admitted = traffic.enter(this);
      timer =
          new Timer(
              p,
              settings.timeout.toNanos(),
              () -> {
                timedOut = true;
                wake();
              });
    }
    if (sent != null && sent.response.isDone() && receive(p, response(sent))) {
      return;
    } else if (timedOut) {
      throw request.cannot(
          "there was no full answer in " + settings.timeout.toMillis() + " ms", null);
    } else if (admitted && sent == null) {
      send(p);
    }
    parked = true;
    p.park(this);
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    close();
    p.pop();
  }

  @Override
  public void cancel() {
    parked = false;
    close();
  }

  @Override
  public String describe() {
    return "for the answer of " + request.name();
  }

  void admit() {
    admitted = true;
    wake();
  }

  private void wake() {
    if (parked) {
      parked = false;
      proc.wake();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The woken process reads the outcome.
  private void send(Proc p) {
    Download body = new Download(traffic.bytes, p.limits(), settings.isText);
    boolean isHead = request.isHead();
    sent =
        new Sent(
            traffic.client.sendAsync(
                ready,
                head ->
                    isHead || head.statusCode() == 304
                        ? body
                        : body.expecting(
                            head.headers().firstValueAsLong("content-length").orElse(0))),
            body);
    sent.response.whenComplete((response, failure) -> p.realm().scheduler().post(this::wake));
  }

  /** Returns true if this is the last response, and otherwise prepares the next request. */
  private boolean receive(Proc p, HttpResponse<InputStream> response) {
    String location = response.headers().firstValue("location").orElse(null);
    if (location == null || !settings.follows || !REDIRECTS.contains(response.statusCode())) {
      close();
      p.pop();
      p.finish(Responses.valueOf(response, request.name(), settings, p.limits()));
      return true;
    } else if (++redirects > MOST_REDIRECTS) {
      throw request.cannot("there are more than " + MOST_REDIRECTS + " redirects", null);
    }
    request = request.redirected(response.statusCode(), location);
    Grants.checkHttp(p, request.origin(), "follow a redirect to ");
    ready = request.forClient();
    dropSent();
    return false;
  }

  private HttpResponse<InputStream> response(Sent done) {
    OverLimit passed = done.body.passed();
    if (passed != null) {
      throw passed;
    }
    try {
      return done.response.join();
    } catch (CompletionException failure) {
      throw explain(failure.getCause() == null ? failure : failure.getCause());
    }
  }

  /** The client's commonest failures have no message. */
  private Crash explain(Throwable failure) {
    String why = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    if (Throwables.getRootCause(failure) instanceof UnresolvedAddressException) {
      why = "the host's name is unknown";
    } else if (failure instanceof ConnectException) {
      why = "no connection could be made";
    } else if (failure instanceof SSLException) {
      why = "the secure connection failed (" + why + ")";
    } else {
      why = "the answer was broken off or is not HTTP (" + why + ")";
    }
    return request.cannot(why, failure);
  }

  private void close() {
    closed = true;
    if (timer != null) {
      timer.cancel();
    }
    dropSent();
    traffic.leave(this);
  }

  private void dropSent() {
    if (sent != null) {
      sent.response.cancel(true);
      sent.body.release();
      sent = null;
    }
  }
}
