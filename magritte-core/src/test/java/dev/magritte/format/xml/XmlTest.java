package dev.magritte.format.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.Engine;
import dev.magritte.LoopbackServer;
import dev.magritte.common.Limits;
import dev.magritte.format.Origin;
import dev.magritte.value.Crash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XmlTest {
  private static final String DOCUMENT =
      """

      <?xml version="1.0"?>
      <!DOCTYPE r PUBLIC "a" 'b[>.dtd' [
        <!-- it's <e> -->
        <!ENTITY n "<b t='>'>x</b>">
        <!ATTLIST e d CDATA "]>">
      ]>
      <r><?p <e>?><e a='/>' b="'"/>x<e>&n;&#233;&lt;<![CDATA[</e>]]]]><![CDATA[>]]></e\r
      ><!-->--><e
      /><a-long-name/><e>y</e></r>
      <!-- end -->
      """;

  @TempDir Path folder;

  @Test
  void textMayBeCutAnywhere() {
    List<Object> whole = parse(DOCUMENT, DOCUMENT.length());
    assertThat(whole)
        .<Object>map(element -> ((Map<?, ?>) element).get("text"))
        .containsExactly("", "xé<</e>]]>", "", "y");
    String plain = DOCUMENT.replace("&n;", "");
    for (int piece = 1; piece < 40; piece++) {
      assertThat(parse(DOCUMENT, piece)).isEqualTo(whole);
      assertThat(parse(plain, piece)).isEqualTo(parse(plain, plain.length()));
    }
  }

  @Test
  void aDamagedTextReadsTheSameInPiecesAsWhole() {
    Random random = new Random(17);
    for (int i = 0; i < Integer.getInteger("rounds", 300); i++) {
      StringBuilder text = new StringBuilder(DOCUMENT.replace("&n;", ""));
      int at = random.nextInt(text.length());
      String marks = "<>/!?-[]'\"& \nx";
      text.replace(at, at + random.nextInt(3), "" + marks.charAt(random.nextInt(marks.length())));
      assertThat(outcome(text.toString(), 1))
          .as("%s", text)
          .isEqualTo(outcome(text.toString(), 999));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ISO-8859-2,ISO-8859-2,Łódź",
    "Shift_JIS,Shift_JIS,日本語",
    "UTF-16,UTF-16,Łódź",
    "UTF-16,UTF-16LE,Łódź",
    "utf-16,UTF-8,Łódź",
    "ISO-8859-1,ISO-8859-1,Ã©"
  })
  void theDeclaredEncodingIsHonoured(String declared, String saved, String word)
      throws IOException {
    String xml = "<?xml version='1.0' encoding='" + declared + "'?><a>" + word + "</a>";
    Files.write(folder.resolve("a.xml"), xml.getBytes(saved));
    assertThat(engine().build().eval("field text (from-xml a.xml)").values()).containsExactly(word);
  }

  @Test
  void aWrongDeclarationIsAnErrorThatTheOptionSettles() throws IOException {
    String xml = "<?xml version='1.0' encoding='UTF-8'?>\n<a>é</a>";
    Files.write(folder.resolve("a.xml"), xml.getBytes("windows-1252"));
    Engine engine = engine().build();
    assertThatThrownBy(() -> engine.eval("from-xml a.xml"))
        .hasMessageContainingAll("a.xml:2: ", "{ encoding = NAME }");
    assertThat(engine.eval("field text (from-xml { encoding = latin1 } a.xml)").values())
        .containsExactly("é");
  }

  @Test
  void nothingExternalIsReadEvenWhereScriptsMayRead() throws IOException {
    Path file = Files.writeString(folder.resolve("outside.txt"), "outside");
    try (LoopbackServer server = new LoopbackServer()) {
      for (String place : List.of(file.toUri().toString(), server.origin() + "/orders/7")) {
        Engine engine = engine().allowHttp(server.origin()).value("place", place).build();
        String script = "replace PLACE $place '%s' | from-xml | each field text";
        for (String xml :
            List.of(
                "<!DOCTYPE a [<!ENTITY e SYSTEM \"PLACE\">]><a>&e;</a>",
                "<!DOCTYPE a [<!ENTITY % e SYSTEM \"PLACE\">%e;]><a/>")) {
          assertThatThrownBy(() -> engine.eval(script.formatted(xml)))
              .hasMessageContainingAll("<input>:1: the external entity", "is not read");
        }
        assertThat(engine.eval(script.formatted("<!DOCTYPE a SYSTEM \"PLACE\"><a>x</a>")).values())
            .containsExactly("x");
      }
      assertThat(server.requests()).isEmpty();
    }
  }

  @Test
  void entitiesThatExplodeAreRefused() {
    StringBuilder nested = new StringBuilder("<!DOCTYPE a [<!ENTITY e0 ''>");
    for (int i = 1; i < 10; i++) {
      nested.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
    }
    assertRefused(Limits.none(), nested + "]><a>&e9;</a>", "entity expansion limit");
    String wide = "<!DOCTYPE a [<!ENTITY e '" + "x".repeat(5000) + "'>]>";
    Limits small = Limits.defaults().withStringLength(100_000);
    assertRefused(small, wide + "<a b='" + "&e;".repeat(5000) + "'/>", "entity size limit");
  }

  @Test
  void aDocumentIsHeldToTheLimits() {
    Limits limits = Limits.defaults();
    String many = "<a>" + "<b/>".repeat(20_000) + "</a>";
    assertRefused(limits.withMemory(1 << 20), many, "{ element = NAME }");
    assertRefused(limits.withCollectionSize(100), many, "collection size limit");
    assertRefused(limits, "<a>".repeat(1001), "nested more than 1000 deep");
    Engine engine = engine().limits(limits.withStringLength(1000).withMemory(1 << 20)).build();
    assertThatThrownBy(() -> engine.eval("(put '<a><!--'; repeat-forever x) | from-xml"))
        .hasMessageContaining("string length limit");
    String names = "(put '<a>'; count-forever | each (?n => put $\"<n{$n}/>\"))";
    assertThatThrownBy(() -> engine.eval(names + " | from-xml { element = x }"))
        .hasMessageContaining("memory limit");
  }

  @Test
  void anyTextComesBackAsItWasWritten() {
    Random random = new Random(3);
    int[] alphabet = "<>&\"' \n\r\t]a;é\u0085\u2028😀".codePoints().toArray();
    for (int i = 0; i < 200; i++) {
      int[] points =
          random.ints(random.nextInt(8), 0, alphabet.length).map(n -> alphabet[n]).toArray();
      String text = new String(points, 0, points.length);
      Map<String, Object> element =
          Map.of("name", "e", "attributes", Map.of("k", text), "children", List.of(), "text", text);
      assertThat(parse(XmlText.of(element, 2, 0, Limits.defaults()), 999)).containsExactly(element);
    }
  }

  private void assertRefused(Limits limits, String xml, String error) {
    Engine engine = engine().limits(limits).value("xml", xml).build();
    assertThatThrownBy(() -> engine.eval("put $xml | from-xml")).hasMessageContaining(error);
  }

  private Engine.Builder engine() {
    return Engine.builder().workingFolder(folder).allowRead(folder);
  }

  private static Object outcome(String text, int piece) {
    try {
      return parse(text, piece);
    } catch (Crash malformed) {
      assertThat(malformed.reason()).matches("(?s)a\\.xml:[0-9]+: .*");
      return "malformed";
    }
  }

  private static List<Object> parse(String text, int piece) {
    XmlValues parser = new XmlValues(new Origin("a.xml", Limits.defaults()), List.of("e"));
    List<Object> values = new ArrayList<>();
    for (int at = 0; at < text.length() + piece; at += piece) {
      if (at < text.length()) {
        parser.feed(text.substring(at, Math.min(text.length(), at + piece)));
      } else {
        parser.end();
      }
      for (Object value = parser.next(); value != null; value = parser.next()) {
        values.add(value);
      }
    }
    return values;
  }
}
