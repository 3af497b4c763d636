package dev.magritte.host.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Job;
import dev.magritte.common.Limits;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(30)
class ReaderSourceTest {
  private static final int END = -1;
  private static final int FAULT = -2;

  /** A reader that blocks until the test types. */
  private static final class Keyboard extends Reader {
    final BlockingQueue<Integer> keys = new LinkedBlockingQueue<>();
    final CountDownLatch touched = new CountDownLatch(1);
    final CountDownLatch interrupted = new CountDownLatch(1);
    final IOException fault = new IOException("unplugged");

    Keyboard type(String text) {
      text.chars().forEach(keys::add);
      return this;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      touched.countDown();
      try {
        int key = keys.take();
        if (key == FAULT) {
          throw fault;
        }
        into[offset] = (char) key;
        return key == END ? END : 1;
      } catch (InterruptedException interrupt) {
        interrupted.countDown();
        throw new InterruptedIOException();
      }
    }

    @Override
    public void close() {
      throw new AssertionError("the host's reader was closed");
    }
  }

  private final Keyboard keyboard = new Keyboard();

  private static Engine reading(Reader reader) {
    Limits limits = Limits.defaults().withStringLength(1000);
    return Engine.builder().source("in", reader).limits(limits).build();
  }

  @Test
  void linesEndAlikeWhateverTheReader(@TempDir Path folder) throws IOException {
    String text = "a\r\n\n" + "é".repeat(1000) + "\r\nb\rc\nlast";
    keyboard.type(text).keys.add(END);
    try (Reader file = Files.newBufferedReader(Files.writeString(folder.resolve("f"), text))) {
      for (Reader reader : List.of(new StringReader(text), keyboard, file)) {
        assertThat(reading(reader).eval("drain < $in; drain < $in").values())
            .containsExactly("a", "", "é".repeat(1000), "b\rc", "last");
      }
    }
  }

  @Test
  void theReaderIsUntouchedUntilRead() {
    try (Context context = Engine.builder().build().contextBuilder().input(keyboard).build()) {
      context.eval("put (stdin) | count");
    }
    assertThat(keyboard.touched.getCount()).isOne();
  }

  @Test
  void theRestStaysWithTheHost() throws IOException {
    BufferedReader reader = new BufferedReader(new StringReader("a\nb\nc\n"));
    assertThat(reading(reader).eval("take 2 < $in").values()).containsExactly("a", "b");
    assertThat(reader.readLine()).isEqualTo("c");
  }

  @Test
  void aLineIsThereAsSoonAsItHasArrived() {
    assertThat(reading(keyboard.type("a\n")).eval("get < $in").values()).containsExactly("a");
  }

  @Test
  void aWaitThatIsGivenUpFreesItsThreadAndKeepsItsPartOfTheLine() throws Exception {
    keyboard.type("ab");
    assertThat(reading(keyboard).eval("timeout 0.2 get < $in").succeeded()).isFalse();
    keyboard.interrupted.await();
    assertThat(reading(keyboard.type("c\n")).eval("get < $in").values()).containsExactly("abc");
  }

  @Test
  void theEvaluationWaitsForABackgroundReader() throws Exception {
    Job job = reading(keyboard).compile("& get < $in").start();
    job.awaitMain();
    keyboard.type("a\n");
    assertThat(job.await().values()).containsExactly("a");
  }

  @Test
  void aLineOverTheLimitEndsTheScriptAndIsPassedOver() {
    for (int length : new int[] {1001, 5000}) {
      Engine engine = reading(new StringReader("x".repeat(length) + "\nnext"));
      assertThatThrownBy(() -> engine.eval("try get < $in"))
          .hasMessageContaining("string length limit of 1000");
      assertThat(engine.eval("get < $in").values()).containsExactly("next");
    }
  }

  @Test
  void aFaultIsACrashWithItsCause() {
    keyboard.keys.add(FAULT);
    assertThatThrownBy(() -> reading(keyboard).eval("count < $in"))
        .hasMessageContaining("could not read from $in")
        .cause()
        .isSameAs(keyboard.fault);
  }
}
