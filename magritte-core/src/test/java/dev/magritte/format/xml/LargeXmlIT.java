package dev.magritte.format.xml;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.ChildJvm;
import dev.magritte.Engine;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("soak")
class LargeXmlIT {
  private static final String ORDER =
      "<order id=\"%d\"><item>tea &amp; cake</item><note>%s</note><qty>2</qty></order>\n";

  /** Adds up the quantities in the file that its argument names. */
  static final class Total {
    private Total() {}

    public static void main(String[] args) {
      Path file = Path.of(args[0]);
      Engine engine = Engine.builder().allowRead(file.getParent()).value("file", file).build();
      String script =
          "from-xml { element = order } $file | each (?o => field text (nth 2 $o!children)) | sum";
      System.out.println(engine.eval(script).as(Long.class));
    }
  }

  @Test
  void aFileLargerThanTheHeapPassesByElement(@TempDir Path folder)
      throws IOException, InterruptedException {
    Path file = folder.resolve("orders.xml");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("<orders>\n");
      for (int id = 0; id < 400_000; id++) {
        out.write(ORDER.formatted(id, "no sugar, ".repeat(10)));
      }
      out.write("</orders>\n");
    }
    assertThat(Files.size(file)).isGreaterThan(64L << 20);
    assertThat(ChildJvm.run(folder, "32m", Total.class, List.of(file.toString())))
        .containsExactly("800000");
  }
}
