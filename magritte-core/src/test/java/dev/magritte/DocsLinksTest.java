package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the manual's links to the project's own files and headings. */
class DocsLinksTest {
  private static final Path ROOT = Path.of("..");
  private static final Pattern FENCED = Pattern.compile("(?ms)^ *```.*?^ *```");
  private static final Pattern CODE_SPAN = Pattern.compile("`[^`]*`");
  private static final Pattern LINK = Pattern.compile("(?m)(?:\\]\\(|^\\[\\w+\\]: )([^)\\s]+)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

  @Test
  void everyLinkLeadsSomewhere() throws IOException {
    List<String> broken = brokenLinks(ROOT.resolve("magritte-examples/README.md"));
    for (DocsPage page : DocsPage.all()) {
      broken.addAll(brokenLinks(ROOT.resolve(page.name())));
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeLeadsToEveryPage() throws IOException {
    List<String> pages =
        DocsPage.all().stream()
            .map(page -> page.name().replace('\\', '/'))
            .filter(name -> name.startsWith("docs/"))
            .toList();
    assertThat(links(ROOT.resolve("README.md"))).containsAll(pages);
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    String text =
        """
        ## Both ways: `eof?`
        [good](#both-ways-eof) [good](a.md) [bad](b.md) [bad](a.md#comment) `[code](c.md)`
        ```sh
        # comment
        ```
        [bad]: d.md
        """;
    Path page = Files.writeString(folder.resolve("a.md"), text);
    assertThat(brokenLinks(page))
        .containsExactly(page + ": b.md", page + ": a.md#comment", page + ": d.md");
  }

  private static List<String> brokenLinks(Path page) throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : links(page)) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      if (!Files.exists(target) || (parts.length == 2 && !anchors(target).contains(parts[1]))) {
        broken.add(page + ": " + link);
      }
    }
    return broken;
  }

  private static List<String> links(Path page) throws IOException {
    return LINK.matcher(CODE_SPAN.matcher(prose(page)).replaceAll(""))
        .results()
        .map(link -> link.group(1))
        .filter(link -> !link.contains("://"))
        .toList();
  }

  /** Returns the anchors that GitHub makes of a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\d_ -]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return FENCED.matcher(Files.readString(page)).replaceAll("");
  }
}
