package dev.magritte.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import org.junit.jupiter.api.Test;

class HtmlTest {
  @Test
  void helpKeepsItsCodeAndGainsNoMarkup() {
    String help = "`a: List<b>`\n\nSee [this](x.md) <img src=x>.\n\n```magritte\nput `a` > $b\n```";

    assertThat(Html.ofHelp(help, Color.RED))
        .isEqualTo(
            "<font face=monospaced color=#ff0000>a: List&lt;b&gt;</font><br><br>"
                + "See this &lt;img src=x&gt;.<pre>put `a` &gt; $b</pre>");
  }
}
