package dev.magritte.system.http;

import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.limit.Unmeasured;
import java.lang.ref.WeakReference;
import java.net.http.HttpClient;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A context's requests that are under way, which share its sockets and its memory. */
final class Traffic implements Unmeasured {
  /** More could use up the host's file descriptors. */
  private static final int MOST_AT_ONCE = 256;

  private static final PerRealm<Traffic> OF_REALM = realm -> new Traffic();

  /** Java 17 cannot close a client; its thread ends once no context holds it. */
  private static WeakReference<@Nullable HttpClient> shared = new WeakReference<>(null);

  final HttpClient client = sharedClient();

  /** The bytes of bodies that only the client reaches. Any thread may change it. */
  final AtomicLong bytes = new AtomicLong();

  private final Set<Exchange> active = new LinkedHashSet<>();
  private final Set<Exchange> waiting = new LinkedHashSet<>();

  static Traffic of(Proc p) {
    return p.realm().part(OF_REALM);
  }

  /** Returns true if the exchange may start now, and otherwise admits it when its turn comes. */
  boolean enter(Exchange exchange) {
    boolean hasRoom = active.size() < MOST_AT_ONCE;
    (hasRoom ? active : waiting).add(exchange);
    return hasRoom;
  }

  void leave(Exchange exchange) {
    waiting.remove(exchange);
    if (active.remove(exchange) && !waiting.isEmpty()) {
      Iterator<Exchange> inTurn = waiting.iterator();
      Exchange next = inTurn.next();
      inTurn.remove();
      active.add(next);
      next.admit();
    }
  }

  /** It keeps no cookies or credentials, so contexts learn nothing of each other through it. */
  private static synchronized HttpClient sharedClient() {
    HttpClient client = shared.get();
    if (client == null) {
      client = HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NEVER).build();
      shared = new WeakReference<>(client);
    }
    return client;
  }
}
