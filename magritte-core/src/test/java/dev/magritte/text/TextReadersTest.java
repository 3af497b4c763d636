package dev.magritte.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.TextReaders;
import java.io.ByteArrayInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextReadersTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void aScriptsInputIsDecodedAsAFileIs(String encoding) {
    byte[] table = "name;price\r\nJosé;5 €\rZoë;7 €".getBytes(Charset.forName(encoding));

    assertThat(eval("from-csv | each (?row => put $row!name $row!price)", table))
        .containsExactly("José", "5 €", "Zoë", "7 €");
  }

  @Test
  void aBadByteIsNamedWithItsLine() {
    byte[] mixed = {(byte) 0xC3, (byte) 0xA9, '\n', 'a', (byte) 0xE9, '\n'};

    assertThatThrownBy(() -> eval("count", mixed))
        .hasMessageContaining("input: upload:2: the byte E9 is not UTF-8");
  }

  private static List<Object> eval(String script, byte[] input) {
    Reader reader = TextReaders.of("upload", new ByteArrayInputStream(input));
    try (Context context = Engine.builder().build().contextBuilder().input(reader).build()) {
      return context.eval(script).values();
    }
  }
}
