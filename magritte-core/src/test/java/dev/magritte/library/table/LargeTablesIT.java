package dev.magritte.library.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.ChildJvm;
import dev.magritte.Engine;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables that are several times the size of the heap. */
@Tag("soak")
public class LargeTablesIT {
  private static final int ROWS = 2_000_000;

  @Test
  void gzippedRowsPassThrough64Megabytes(@TempDir Path folder) throws Exception {
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(folder.resolve("sales.csv.gz"))),
            StandardCharsets.UTF_8)) {
      out.write("id,shop,price,note\n");
      for (int id = 0; id < ROWS; id++) {
        out.write(id + ",shop-" + id % 2 + ",0.25," + "x".repeat(60) + "\n");
      }
    }
    List<String> args =
        List.of(
            folder.toString(),
            "summarize shop { n = count; total = [sum price]; last = [max id] }",
            "join-rows { on = shop } [{ shop = shop-1; city = Oslo }] | top-by 1 field id | each pick [id city]");
    assertThat(ChildJvm.run(folder, "64m", LargeTablesIT.class, args))
        .containsExactly(
            "{ shop = shop-0; n = 1000000; total = 250000; last = 1999998 }",
            "{ shop = shop-1; n = 1000000; total = 250000; last = 1999999 }",
            "{ id = \"1999999\"; city = Oslo }");
  }

  /** Takes the folder, and then the stages to send the rows through. */
  public static void main(String[] args) {
    Path folder = Path.of(args[0]);
    Engine engine = Engine.builder().workingFolder(folder).allowRead(folder).build();
    for (String stages : List.of(args).subList(1, args.length)) {
      engine
          .eval("from-csv sales.csv.gz | " + stages + " | each str")
          .values()
          .forEach(System.out::println);
    }
  }
}
