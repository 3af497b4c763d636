package dev.magritte.shell.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.common.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.junit.jupiter.api.Test;

class DocumentTest {
  private final Document text = new Document("file:///a%20b/c.mag", "\uFEFFab\r\n😀c\rd\n");

  @Test
  void countsUtf16UnitsInLinesThatEndInAnyWay() {
    assertThat(text.indexOf(new Position(0, 2))).isEqualTo(1);
    assertThat(text.indexOf(new Position(1, 2))).isEqualTo(6);
    assertThat(text.rangeOf(new Location(text.source, 6, 9)))
        .isEqualTo(new Range(new Position(1, 2), new Position(2, 1)));
  }

  @Test
  void aPositionOutsideIsTheNearestEnd() {
    assertThat(text.indexOf(new Position(0, 99))).isEqualTo(2);
    assertThat(text.indexOf(new Position(99, 0))).isEqualTo(10);
    assertThat(text.indexOf(new Position(-1, -1))).isZero();
  }

  @Test
  void isNamedByItsFileIfItHasOne() {
    assertThat(text.source.name()).isEqualTo("/a b/c.mag");
    assertThat(new Document("untitled:1", "").source.name()).isEqualTo("<buffer>");
    assertThat(new Document("file:// no uri", "").source.name()).isEqualTo("<buffer>");
  }
}
