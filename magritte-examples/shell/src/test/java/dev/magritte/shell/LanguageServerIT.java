package dev.magritte.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class LanguageServerIT {
  @TempDir Path home;

  @Test
  @Tag("soak")
  void servesNeovim() throws Exception {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "nvim"))),
        "Neovim is not installed");
    Files.writeString(home.resolve("my lib.mag"), "crash ran\n# Doubles.\n(twice ?n) = mul 2 $n\n");
    Files.writeString(
        home.resolve("main.mag"),
        """
        lib = (import 'my lib.mag')\r
        tea = { 'unit price' = 2 }\r
        put 'é😀' | fliter odd\r
        $lib!twice [1, 2]\r
        """);
    Path session = Path.of("src/test/resources/session.lua").toAbsolutePath();
    Files.copy(session, home.resolve("session.lua"));
    ProcessBuilder nvim =
        Mag.process(home, List.of("nvim", "--headless", "--clean", "-n", "-S", "session.lua"));
    nvim.environment().put("MAG_COMMAND", String.join("\n", Mag.command(List.of(), "--lsp")));

    assertThat(Mag.run(nvim, new byte[0]).out())
        .isEqualTo(
            """
            ERROR fliter
            WARN 1,
            ERROR fliter
            WARN 1,
            ERROR (
            put '😀' | each (?x => put $tea!'unit price'
            `each CMD…` Calls
            `twice ?n` Doubles.
            [Variable] lib
            [Variable] tea
            [Field] unit price
            my lib.mag:3 twice
            exit 0
            """);
  }

  @Test
  void survivesBadMessagesAndEndsWithItsInput() throws Exception {
    String input =
        message("{ not json")
            + message("{'jsonrpc':'2.0','id':1,'method':'no/such'}")
            + message(
                "{'jsonrpc':'2.0','id':2,'method':'textDocument/hover','params':{'textDocument':"
                    + "{'uri':'untitled:closed'},'position':{'line':0,'character':0}}}");

    Mag.Outcome outcome = mag(input, "--lsp");

    assertThat(outcome.out()).contains("\"id\":1,\"error\"", "\"id\":2,\"result\":null");
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void takesNoScript() throws Exception {
    Mag.Outcome outcome = mag("", "--lsp", "-e", "put 1");

    assertThat(outcome.errors()).contains("--lsp takes no script");
    assertThat(outcome.status()).isEqualTo(2);
  }

  @Test
  void aScriptLoadsNothingOfIt() throws Exception {
    List<String> command = Mag.command(List.of("-verbose:class"), "-e", "put 1");

    assertThat(Mag.run(Mag.process(home, command), new byte[0]).out())
        .contains("dev.magritte.Engine ")
        .doesNotContain("lsp4j", "shell.lsp", "dev.magritte.editor");
  }

  private Mag.Outcome mag(String input, String... arguments) throws Exception {
    return Mag.run(Mag.process(home, Mag.command(List.of(), arguments)), input.getBytes(UTF_8));
  }

  private static String message(String json) {
    return "Content-Length: " + json.length() + "\r\n\r\n" + json.replace('\'', '"');
  }
}
