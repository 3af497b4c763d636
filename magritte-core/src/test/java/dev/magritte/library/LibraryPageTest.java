package dev.magritte.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.DocsPage;
import dev.magritte.DocsScriptsTest;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Keeps docs/library.md complete. {@link DocsScriptsTest} runs its examples. */
class LibraryPageTest {
  private static final String PAGE = "docs/library.md";
  private static final Pattern ENTRY = Pattern.compile("(?ms)^### ([^\n]+)\n(.*?)(?=^##|\\z)");

  private record Entry(List<String> names, String text) {}

  @Test
  void noNameHasTwoEntries() throws IOException {
    assertThat(entries().stream().flatMap(entry -> entry.names().stream()))
        .containsExactlyElementsOf(Library.catalog().names());
  }

  @Test
  void everyEntryHasAUsageLineADescriptionAndAnExampleThatUsesIt() throws IOException {
    for (Entry entry : entries()) {
      String name = Pattern.quote(entry.names().get(0));
      Pattern use = Pattern.compile("(?m)^(?!#).*(?<![\\w-])" + name + "(?![\\w-])");
      assertThat(entry.text())
          .as("the usage line and description of %s", entry.names())
          .containsPattern("\\A\n`\\$?" + name + "( .*)?`\n\n[A-Z]");
      assertThat(new DocsPage(PAGE, entry.text()).blocks())
          .as("the examples of %s", entry.names())
          .anyMatch(example -> use.matcher(example.text()).find());
    }
  }

  @Test
  void theTableAtTheTopListsEveryEntry() throws IOException {
    String page = DocsPage.read(PAGE).text();
    assertThat(page.substring(page.indexOf("\n|"), page.indexOf("\n## ")))
        .contains(entries().stream().map(entry -> "`" + entry.names().get(0) + "`").toList());
  }

  private static List<Entry> entries() throws IOException {
    return ENTRY
        .matcher(DocsPage.read(PAGE).text())
        .results()
        .map(entry -> new Entry(List.of(entry.group(1).split(", ", -1)), entry.group(2)))
        .toList();
  }
}
