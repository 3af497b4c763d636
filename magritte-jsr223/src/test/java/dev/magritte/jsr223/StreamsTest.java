package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;

import dev.magritte.Engine;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.mockito.Mockito;

class StreamsTest extends Fixture {
  @Test
  void printingAndUnreceivedCrashesAreFlushedAndNeverClosed() throws Exception {
    Writer printed = mock(Writer.class);
    Writer reported = mock(Writer.class);
    engine.getContext().setWriter(printed);
    engine.getContext().setErrorWriter(reported);
    assertThat(engine.eval("print hello; & crash boom; put done")).isEqualTo("done");
    closeEngine();
    verify(printed).write("hello" + System.lineSeparator());
    verify(reported).write(Mockito.startsWith("<script>:1:16: boom"));
    for (Writer writer : List.of(printed, reported)) {
      verify(writer).flush();
      verify(writer, never()).close();
    }
  }

  @Test
  void nullStreamsAreEmpty() throws Exception {
    engine.getContext().setReader(null);
    engine.getContext().setWriter(null);
    engine.getContext().setErrorWriter(null);
    assertThat(engine.eval("print lost; & crash lost; count")).isEqualTo(0L);
  }

  @Test
  void theReaderIsUntouchedUntilItIsRead() throws Exception {
    Reader reader = mock(Reader.class);
    engine.getContext().setReader(reader);
    engine.eval("range 3 | sum; & print a");
    closeEngine();
    verifyNoInteractions(reader);
  }

  @Test
  void noLineIsLostBetweenEvaluations() throws Exception {
    byte[] text = "a\r\nb\nc\nd\ne".getBytes(StandardCharsets.UTF_8);
    Reader reader = new InputStreamReader(new ByteArrayInputStream(text), StandardCharsets.UTF_8);
    engine.getContext().setReader(reader);
    assertThat(engine.eval("get")).isEqualTo("a");
    assertThat(engine.eval("eof?", bindings())).isEqualTo(false);
    assertThat(engine.eval("take 2", bindings())).isEqualTo(List.of("b", "c"));
    assertThat(new BufferedReader(reader).lines()).containsExactly("d", "e");
  }

  @Test
  void eachEvaluationReadsItsOwnContextsReader() throws Exception {
    Reader first = new StringReader("a\nb\n");
    engine.getContext().setReader(first);
    assertThat(engine.eval("get")).isEqualTo("a");
    engine.getContext().setReader(new StringReader("x\ny"));
    assertThat(engine.eval("drain")).isEqualTo(List.of("x", "y"));
    engine.getContext().setReader(first);
    assertThat(engine.eval("drain")).isEqualTo("b");
  }

  @Test
  void aReadThatIsGivenUpLosesNothing() throws Exception {
    PipedWriter keyboard = new PipedWriter();
    engine.getContext().setReader(new PipedReader(keyboard));
    keyboard.write("hal");
    assertThat(engine.eval("timeout 0.01 get", bindings())).isEqualTo(false);
    keyboard.write("f\n");
    keyboard.flush();
    assertThat(engine.eval("get", bindings())).isEqualTo("half");
  }

  @Test
  void functionsAndServersUseTheStreamsOfTheRunningCall() throws Exception {
    Bindings bindings = bindings();
    ScriptContext first = contextOf(bindings);
    first.setReader(new StringReader("old\n"));
    engine.eval(
        """
        (say ?x) = print $x
        wake = (make-channel)
        & (get < $wake > $null; print (get); crash late)
        """,
        first);
    ScriptContext second = contextOf(bindings);
    second.setReader(new StringReader("new\n"));
    engine.eval("say hello; put go > $wake", second);
    assertThat(lines(second.getWriter())).containsExactly("hello", "new");
    assertThat(second.getErrorWriter().toString()).contains("late");
    assertThat(first.getWriter().toString() + first.getErrorWriter()).isEmpty();
  }

  @Test
  void aCallbackAfterTheEvaluationPrintsToItsContext() throws Exception {
    List<Runnable> listeners = new ArrayList<>();
    Engine host = Engine.builder().action("listen", Runnable.class, listeners::add).build();
    ScriptContext context = contextOf(bindings("who", "tea"));
    new MagritteScriptEngineFactory(host).getScriptEngine().eval("listen (=> print $who)", context);
    listeners.get(0).run();
    assertThat(lines(context.getWriter())).containsExactly("tea");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aProgramsStandardErrorGoesToTheErrorWriter() throws Exception {
    Engine host = Engine.builder().allowPrograms("sh").build();
    ScriptEngine granted = new MagritteScriptEngineFactory(host).getScriptEngine();
    StringWriter reported = new StringWriter();
    granted.getContext().setErrorWriter(reported);
    granted.getContext().setReader(null);
    granted.eval("sh -c 'echo oops >&2'");
    assertThat(lines(reported)).containsExactly("oops");
  }
}
