package dev.magritte.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.magritte.Engine;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.LongFunction;

/** Makes a closure in this JVM, and sends its text to a second JVM that runs it. */
public final class TravellingClosure {
  private static final String SCRIPT =
      """
      (savings ?percent ?deposit) = (
        (after 0) = put %deposit
        (after ?years) = round 2 (mul (after (decr $years)) (add 1 (div 100 %percent)))
        put $after
      )

      repr (savings 5 1000)
      """;

  private TravellingClosure() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    String closure = Engine.builder().build().eval(SCRIPT).as(String.class);
    System.out.println("JVM " + ProcessHandle.current().pid() + " sends:\n" + closure);

    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process receiver =
        new ProcessBuilder(java, "-cp", classPath, Receiver.class.getName())
            .inheritIO()
            .redirectInput(ProcessBuilder.Redirect.PIPE)
            .start();
    try (Writer out = receiver.outputWriter(UTF_8)) {
      out.write(closure);
    }
    System.exit(receiver.waitFor());
  }

  /** Knows nothing of the script. The closure runs with this engine's limits, and no grants. */
  public static final class Receiver {
    private Receiver() {}

    public static void main(String[] args) throws IOException {
      String text = new String(System.in.readAllBytes(), UTF_8);
      LongFunction<?> after = Engine.builder().build().eval(text).as(LongFunction.class);
      System.out.println("JVM " + ProcessHandle.current().pid() + " gets " + after.apply(3));
    }
  }
}
