package dev.magritte.examples;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportScriptsTest {
  @TempDir Path folder;

  @Test
  void theAccessReportAccountsForEveryLine() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("access.log"),
            """
            192.0.2.1 - - [03/Mar/2025:09:59:59 +0000] "GET /a?x=1 HTTP/1.1" 200 1000 "-" "sample"
            192.0.2.1 - - [03/Mar/2025:10:00:00 +0000] "GET /a HTTP/1.1" 304 -

            2001:db8::1 - admin [03/Mar/2025:10:00:01 +0000] "GET /\\"b\\" HTTP/1.1" 404 20
            192.0.2.2 - - [03/Mar/2025:10:00:02 +0000] "-" 400 3
            192.0.2.2 - - [03/Mar
            """);

    assertThat(String.join("\n", Scripts.run("access-report.mag", log)))
        .isEqualTo(
            """
            4 requests, 1,023 bytes

            Statuses
                   1  200
                   1  304
                   1  400
                   1  404

            Paths
                   2  /a
                   1  /\\"b\\"

            Failures
                   1  404 /\\"b\\"

            Clients
                   2  192.0.2.1
                   1  192.0.2.2
                   1  2001:db8::1

            Busiest hours
                   3  03/Mar/2025:10
                   1  03/Mar/2025:09

            Lines not understood
                   1  192.0.2.2 - - [03/Mar\
            """);
  }

  @Test
  void theAccessReportAddsUpItsFiles() throws IOException {
    Path log = Scripts.FOLDER.resolve("data/access.log");
    long bytes =
        Files.readAllLines(log).stream()
            .mapToLong(line -> Long.parseLong(line.split(" ", -1)[9].replace('-', '0')))
            .sum();

    assertThat(Scripts.run("access-report.mag", log, log))
        .startsWith(String.format(Locale.ROOT, "80 requests, %,d bytes", 2 * bytes))
        .anyMatch(line -> line.matches(" +and \\d more"))
        .doesNotContain("Lines not understood");
    assertThat(Scripts.run("access-report.mag")).containsExactly("0 requests, 0 bytes");
  }

  @Test
  void csvTotalsAreExact() throws IOException {
    Path sales = Scripts.FOLDER.resolve("data/sales.csv");

    assertThat(compact(Scripts.run("csv-totals.mag", sales, "region", "amount")))
        .startsWith("{'total':858.7,")
        .containsSubsequence(
            "'group':'North','total':190.45,",
            "'group':'South','total':392.95,",
            "'group':'West','total':275.3,");
  }

  @Test
  void csvTotalsReadASpreadsheetsExport() throws IOException {
    String text = "shop;net sum\r\nKöln;0,10\r\nKöln;1.000,20\r\n";
    Path sales = Files.writeString(folder.resolve("sales.csv"), text, UTF_16);

    assertThat(compact(Scripts.run("csv-totals.mag", sales, "shop", "net sum", ",")))
        .isEqualTo(
            "{'total':1000.3,'groups':[{'group':'Köln','total':1000.3,'rows':["
                + "{'shop':'Köln','net sum':'0.10'},{'shop':'Köln','net sum':'1000.20'}]}]}");
    assertThatThrownBy(() -> Scripts.run("csv-totals.mag", sales, "shop", "net sum"))
        .hasMessageContaining("decimal");
  }

  @Test
  void csvTotalsRefuseWhatTheyCannotAdd() throws IOException {
    Path sales = Files.writeString(folder.resolve("sales.csv"), "shop,net\na,1\na,unknown\n");

    assertThatThrownBy(() -> Scripts.run("csv-totals.mag", sales, "shop", "net"))
        .hasMessageContaining("unknown");
    assertThatThrownBy(() -> Scripts.run("csv-totals.mag", sales, "store", "net"))
        .hasMessageContaining("store");
  }

  @Test
  void hotspotsComeFromARealRepository() throws Exception {
    Path repository = Files.createDirectory(folder.resolve("a repository"));
    Command.run(folder, "git", "init", repository).output();
    commit(repository, "tea list.txt", "green\nblack\n");
    commit(repository, "picture.bin", "\0\1");
    commit(repository, "tea list.txt", "green\nwhite\noolong\n");
    commit(repository, "a\t\"b\"", "x\n");

    assertThat(Scripts.run("git-hotspots.mag", repository))
        .containsExactly(
            "commits   added removed  file",
            "      2       4       1  tea list.txt",
            "      1       1       0  a\t\"b\"",
            "      1       0       0  picture.bin");
    assertThat(Scripts.run("git-hotspots.mag", repository, "-1")).hasSize(2);
    assertThatThrownBy(() -> Scripts.run("git-hotspots.mag", repository, "no-such-branch"))
        .hasMessageContainingAll("git", "128");
  }

  private void commit(Path repository, String file, String text) throws Exception {
    Files.writeString(repository.resolve(file), text);
    Command.run(folder, "git", "-C", repository, "add", ".").output();
    Command.run(
            folder,
            "git",
            "-C",
            repository,
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.org",
            "commit",
            "-m",
            "Change a file")
        .output();
  }

  private static String compact(List<String> json) {
    return String.join("", json.stream().map(String::strip).toList())
        .replace("\": ", "\":")
        .replace('"', '\'');
  }
}
