package dev.magritte.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs each {@code java} block of the README and the docs, as the body of a method
 * with the usual imports and any that the block adds.
 *
 * <p>A block states what it prints in comments, a line each: {@code // prints TEXT} anywhere, or
 * {@code // TEXT} after a {@code System.out.println} on the same line. If it states any line, it
 * must print exactly those.
 *
 * <p>An HTML comment on the line above a block changes how it is checked:
 *
 * <ul>
 *   <li>{@code <!-- compile only -->}: it is not run.
 *   <li>{@code <!-- excerpt of PATH -->}: its lines stand, in this order, in the file at that path
 *       from the project's root. Indentation and lines of {@code // ...} do not count.
 * </ul>
 */
class DocsSnippetsTest {
  private static final String COMPILE_ONLY = "compile only";
  private static final String EXCERPT = "excerpt of ";
  private static final String INTERNAL_PACKAGE =
      "dev\\.magritte\\.(?!common\\.|console\\.|jsr223\\.|examples\\.)[a-z]\\w*\\.";

  /** Only a guard against a snippet that never ends. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  @TempDir Path classes;

  @TestFactory
  Stream<DynamicTest> snippets() throws IOException {
    List<Snippet> all = Snippet.all();
    assertThat(all).isNotEmpty();
    // One compilation is far quicker than many. If it fails, each test compiles its own snippet.
    boolean compiled = compile(all.stream().filter(each -> !isExcerpt(each)).toList()).isEmpty();
    return all.stream().map(each -> dynamicTest(each.place(), () -> check(each, compiled)));
  }

  private void check(Snippet snippet, boolean compiled) throws IOException {
    if (isExcerpt(snippet)) {
      Path source = Snippet.ROOT.resolve(snippet.marker().substring(EXCERPT.length()));
      assertThat(codeLines(Files.readString(source)))
          .as(snippet.place())
          .containsSubsequence(codeLines(snippet.code()));
      return;
    }
    assertThat(snippet.marker()).as("the marker of %s", snippet.place()).isIn("", COMPILE_ONLY);
    assertThat(snippet.code()).as(snippet.place()).doesNotContainPattern(INTERNAL_PACKAGE);
    if (!compiled) {
      assertThat(compile(List.of(snippet))).as("compiling %s", snippet.place()).isEmpty();
    }
    if (!snippet.marker().equals(COMPILE_ONLY)) {
      List<String> printed = run(snippet);
      if (!snippet.statedOutput().isEmpty()) {
        assertThat(printed).as(snippet.place()).containsExactlyElementsOf(snippet.statedOutput());
      }
    }
  }

  private static boolean isExcerpt(Snippet snippet) {
    return snippet.marker().startsWith(EXCERPT);
  }

  private static List<String> codeLines(String code) {
    return code.lines()
        .map(String::strip)
        .filter(line -> !line.matches("(// \\.\\.\\.)?"))
        .toList();
  }

  /** Returns the compiler's complaints, or "" if it succeeded. */
  private String compile(List<Snippet> snippets) throws IOException {
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-encoding", "UTF-8", "-d", classes.toString()));
    for (Snippet snippet : snippets) {
      Path file = classes.resolve(snippet.className() + ".java");
      arguments.add(Files.writeString(file, snippet.asClass()).toString());
    }
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, arguments.toArray(new String[0]));
    return status == 0 ? "" : "javac failed:\n" + messages.toString(UTF_8);
  }

  private List<String> run(Snippet snippet) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    System.setErr(new PrintStream(new ByteArrayOutputStream(), true, UTF_8));
    try {
      assertTimeoutPreemptively(PATIENCE, () -> invoke(snippet), snippet.place());
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    return printed.toString(UTF_8).lines().toList();
  }

  private void invoke(Snippet snippet) throws IOException, ReflectiveOperationException {
    URL[] path = {classes.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      loader.loadClass(snippet.className()).getMethod("run").invoke(null);
    } catch (InvocationTargetException thrown) {
      throw new AssertionError(snippet.place() + " threw " + thrown.getCause(), thrown);
    }
  }
}
