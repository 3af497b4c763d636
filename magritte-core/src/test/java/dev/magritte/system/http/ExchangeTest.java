package dev.magritte.system.http;

import static dev.magritte.LoopbackServer.reply;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.Headers;
import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.LoopbackServer;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.RejectedExecutionException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ExchangeTest {
  private final LoopbackServer server = new LoopbackServer();
  private final LoopbackServer other = new LoopbackServer();
  private final CountDownLatch over = new CountDownLatch(1);

  @AfterEach
  void stop() {
    over.countDown();
    server.close();
    other.close();
  }

  @Test
  void noOtherGrantTurnsItOn(@TempDir Path folder) {
    Engine.Builder builder = ungranted().allowRead(folder).allowWrite(folder);
    Engine engine = builder.allowAllPrograms().allowAllEnvironment().build();
    assertThatThrownBy(() -> engine.eval("http-request $server"))
        .hasMessageContaining("allowHttp(\"" + server.origin() + "\")");
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void aGrantIsForOneSchemeAndPort() {
    for (String url : List.of(other.origin(), server.origin().replace("http:", "https:"))) {
      assertThatThrownBy(() -> eval("http-request '" + url + "'"))
          .hasMessageContaining("not allowed to send a request to " + url);
    }
    assertThat(other.requests()).isEmpty();
    assertThat(
            ungranted().allowAllHttp().build().eval("field status (http-request $other)").values())
        .containsExactly(404L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s/api", "%s?a", "%s#a", " %s", "*", "localhost", "file:///"})
  void aGrantMustBeAnOrigin(String form) {
    assertThatThrownBy(() -> Engine.builder().allowHttp(form.replace("%s", server.origin())))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("is no origin");
  }

  @Test
  void eachRedirectIsCheckedAgain() {
    assertThatThrownBy(
            () -> eval("http-request $\"{$server}/redirect/302?/redirect/307?{$other}/echo\""))
        .hasMessageContaining("not allowed to follow a redirect to " + other.origin());
    assertThat(server.requests()).hasSize(2);
    assertThat(other.requests()).isEmpty();
  }

  @Test
  void credentialsStayWithTheirOrigin() {
    granted()
        .allowHttp(other.origin().replace("http", "HTTP") + "/")
        .build()
        .eval(
            """
            h = { Authorization = a; Cookie = b; X-Api-Key = c; Accept = [d e]; X-None = $nil }
            http-request { headers = $h } $"{$server}/redirect/302?/redirect/302?{$other}/echo"
            """);
    assertThat(server.requests().get(1).getRequestHeaders())
        .containsKeys("Authorization", "Cookie", "X-api-key")
        .doesNotContainKey("X-none");
    Headers elsewhere = other.requests().get(0).getRequestHeaders();
    assertThat(elsewhere).doesNotContainKeys("Authorization", "Cookie", "X-api-key");
    assertThat(elsewhere.get("Accept")).containsExactly("d", "e");
  }

  @ParameterizedTest
  @CsvSource({"301,POST,GET,''", "302,PUT,PUT,x", "303,PUT,GET,''", "307,POST,POST,x"})
  void aRedirectKeepsTheBodyUnlessItAsksForAGet(int status, String sent, String then, String body) {
    String script =
        "r = (http-request { method = %s; body = x } $\"{$server}/redirect/%d?../echo\")"
            + "; put $r!headers!method $r!body";
    assertThat(eval(script.formatted(sent, status))).containsExactly(then, body);
  }

  @Test
  void aRedirectToAQueryKeepsThePath() {
    assertThat(redirectOf("?page=2").name()).isEqualTo(server.origin() + "/a/b");
    assertThat(redirectOf("c d").name()).isEqualTo(server.origin() + "/a/c%20d");
    assertThat(redirectOf("../../../c").name()).isEqualTo(server.origin() + "/c");
  }

  @Test
  void aRedirectCannotDropEncryptionOrLeaveHttp(@TempDir Path folder) {
    Request secure = Request.of("GET", server.origin().replace("http", "https"), List.of(), null);
    assertThatThrownBy(() -> secure.redirected(302, server.origin()))
        .hasMessageContaining("from HTTPS to plain HTTP");
    assertThatThrownBy(() -> redirectOf(folder.toUri().toString()))
        .hasMessageContaining("its redirect is refused");
  }

  @Test
  void redirectsEnd() {
    server.on(
        "/loop",
        exchange -> {
          exchange.getResponseHeaders().add("Location", "/loop");
          reply(exchange, 302, null, new byte[0]);
        });
    assertThatThrownBy(() -> eval("http-request $\"{$server}/loop\""))
        .hasMessageContaining("more than 10 redirects");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          { headers = { a = "x\\ny" } } $server           | cannot carry a line break
          { headers = { "a\\rb" = x } } $server           | cannot carry a line break
          { headers = { a = 'é' } } $server               | only printable ASCII
          { headers = { 'a b' = x } } $server             | has no valid name
          { headers = { Content-Length = 1 } } $server    | is the client's to set
          { headers = { Transfer-Encoding = x } } $server | is the client's to set
          { method = 'GET /' } $server                    | cannot be the method
          $"{$server}/a b"                                   | 'url-encode' escapes
          (replace // //ada:secret@ $server)              | cannot carry a user or a password
          (replace http:// '' $server)                    | URL
          """)
  void aBadRequestIsNotSent(String arguments, String error) {
    assertThatThrownBy(() -> eval("http-request " + arguments)).hasMessageContaining(error);
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void requestsOverlapWithoutTheHostsThreads() {
    CountDownLatch all = new CountDownLatch(8);
    server.on(
        "/meet",
        exchange -> {
          all.countDown();
          Uninterruptibles.awaitUninterruptibly(all);
          reply(exchange, 200, null, "1".getBytes(UTF_8));
        });
    Engine.Builder builder =
        granted()
            .executor(
                task -> {
                  throw new RejectedExecutionException();
                });
    String script = "range 8 | fan 8 (_ => field body (http-request $\"{$server}/meet\")) | sum";
    assertThat(builder.build().eval(script).values()).containsExactly(8L);
  }

  @Test
  void requestsBeyondTheMostAtOnceWaitTheirTurn() {
    assertThat(eval("range 270 | fan 270 (_ => field status (http-request $server)) | count"))
        .containsExactly(270L);
  }

  @Test
  void theTimeoutCoversTheBodyAndCanBeCaught() {
    server.on(
        "/stall",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().flush();
          Uninterruptibles.awaitUninterruptibly(over);
        });
    Engine engine = granted().value("short", Duration.ofMillis(50)).build();
    String request = "http-request { timeout = $short } $\"{$server}/stall?key=secret\"";
    assertThatThrownBy(() -> engine.eval(request))
        .isInstanceOfSatisfying(
            MagritteException.class,
            error ->
                assertThat(error.reason())
                    .isEqualTo(
                        "cannot GET %s/stall: there was no full answer in 50 ms", server.origin()));
    assertThat(engine.eval("try (=> " + request + ") || put late").values())
        .containsExactly("late");
  }

  @Test
  void anInterruptEndsTheWait() {
    Thread script = Thread.currentThread();
    server.on(
        "/stall",
        exchange -> {
          script.interrupt();
          Uninterruptibles.awaitUninterruptibly(over);
        });
    try (Context context = granted().build().newContext()) {
      assertThatThrownBy(() -> context.eval("http-request $\"{$server}/stall\""))
          .hasMessageContaining("cancelled");
      assertThat(Thread.interrupted()).isTrue();
      assertThat(context.eval("field status (http-request $server)").values())
          .containsExactly(404L);
    }
  }

  @Test
  void aPortThatDoesNotListenIsNamed() throws IOException {
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      String origin = server.origin().replaceAll("[0-9]+$", "" + reserved.getLocalPort());
      Engine engine = Engine.builder().allowHttp(origin).value("url", URI.create(origin)).build();
      assertThatThrownBy(() -> engine.eval("http-request { timeout = 10 } $url"))
          .hasMessageContaining("cannot GET " + origin + ": ");
    }
  }

  @Test
  void aBodyThatIsCutShortIsAnError() {
    server.on(
        "/cut",
        exchange -> {
          exchange.sendResponseHeaders(200, 100);
          exchange.getResponseBody().write(new byte[10]);
          exchange.getResponseBody().flush();
          throw new IOException("cut");
        });
    assertThatThrownBy(() -> eval("http-request $\"{$server}/cut\""))
        .hasMessageContaining("broken off");
  }

  @ParameterizedTest
  @CsvSource({"text,string length", "bytes,memory", "bytes,step"})
  void endlessAndCompressedBodiesMeetTheLimits(String out, String limit) throws IOException {
    CountDownLatch hungUp = new CountDownLatch(1);
    server.on(
        "/endless",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          try {
            while (true) {
              exchange.getResponseBody().write(new byte[8192]);
            }
          } finally {
            hungUp.countDown();
          }
        });
    serveGzip("/packed", "a".repeat(3_000_000));
    Limits limits = Limits.defaults().withStringLength(100_000).withMemory(4 << 20);
    Engine engine =
        granted().limits(limit.equals("step") ? limits.withSteps(5000) : limits).build();
    for (String path : List.of("endless", "packed")) {
      assertThatThrownBy(
              () -> engine.eval("http-request { out = " + out + " } $\"{$server}/" + path + '"'))
          .hasMessageContaining("the " + limit + " limit");
    }
    Uninterruptibles.awaitUninterruptibly(hungUp);
  }

  @Test
  void bodiesUnderWayShareTheMemoryLimit() {
    server.on(
        "/part",
        exchange -> {
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(new byte[1 << 20]);
          exchange.getResponseBody().flush();
          Uninterruptibles.awaitUninterruptibly(over);
        });
    Engine engine = granted().limits(Limits.defaults().withMemory(4 << 20)).build();
    assertThatThrownBy(() -> engine.eval("range 4 | fan 4 (_ => http-request $\"{$server}/part\")"))
        .hasMessageContaining("memory limit");
  }

  @Test
  void aBodyIsDecodedAsItsSenderSays() throws IOException {
    serveGzip("/packed", "é\r\n");
    server.on(
        "/polish",
        exchange -> {
          exchange.getResponseHeaders().put("Set-Cookie", List.of("a=1", "b=2"));
          reply(exchange, 200, "text/plain; Charset=\"ISO-8859-2\"", "ł".getBytes("ISO-8859-2"));
        });
    String xml = "<?xml version='1.0' encoding='ISO-8859-2'?><a>ł</a>";
    server.on("/xml", exchange -> reply(exchange, 200, "text/xml", xml.getBytes("ISO-8859-2")));
    server.on(
        "/png", exchange -> reply(exchange, 200, null, "\u0089PNG\r\n\0\0".getBytes(ISO_8859_1)));
    assertThat(
            eval(
                "put packed polish xml | each (?p => field body (http-request $\"{$server}/{$p}\"))"))
        .containsExactly("é\r\n", "ł", xml);
    assertThat(eval("r = (http-request $\"{$server}/polish\"); put $r!headers!set-cookie"))
        .containsExactly("a=1\nb=2");
    assertThatThrownBy(() -> eval("http-request $\"{$server}/png\""))
        .hasMessageContaining("{ out = bytes }");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDeflatedBodyIsReadWithOrWithoutItsHeader(boolean isBare) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, isBare);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
      out.write("é, é and é".getBytes(UTF_8));
    }
    deflater.end();
    serve("/packed", "deflate", packed.toByteArray());
    assertThat(eval("field body (http-request $\"{$server}/packed\")"))
        .containsExactly("é, é and é");
  }

  @Test
  void aCompressionThatCannotBeReadIsNotTakenForText() {
    serve("/packed", "br", new byte[] {'a', 'b'});
    assertThatThrownBy(() -> eval("http-request $\"{$server}/packed\""))
        .hasMessageContaining("it is compressed with br");
    assertThat(eval("to-hex (field body (http-request { out = bytes } $\"{$server}/packed\"))"))
        .containsExactly("6162");
  }

  @Test
  void aRedirectMayHoldWhatABrowserAccepts() {
    server.on(
        "/old",
        exchange -> {
          String location = new String("/new/é|{1}".getBytes(UTF_8), ISO_8859_1);
          exchange.getResponseHeaders().add("Location", location);
          reply(exchange, 302, null, new byte[0]);
        });
    eval("http-request $\"{$server}/old\"");
    assertThat(server.requests().get(1).getRequestURI().getPath()).isEqualTo("/new/é|{1}");
  }

  private void serveGzip(String path, String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    serve(path, "gzip", packed.toByteArray());
  }

  private void serve(String path, String coding, byte[] body) {
    server.on(
        path,
        exchange -> {
          exchange.getResponseHeaders().add("Content-Encoding", coding);
          reply(exchange, 200, "text/plain", body);
        });
  }

  private Request redirectOf(String location) {
    return Request.of("GET", server.origin() + "/a/b?x", List.of(), null).redirected(302, location);
  }

  private Engine.Builder ungranted() {
    return Engine.builder().value("server", server.origin()).value("other", other.origin());
  }

  private Engine.Builder granted() {
    return ungranted().allowHttp(server.origin());
  }

  private List<Object> eval(String script) {
    return granted().build().eval(script).values();
  }
}
