package dev.magritte.editor;

import static dev.magritte.editor.Shop.caret;
import static dev.magritte.editor.Shop.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import dev.magritte.Context;
import dev.magritte.EditorSupport;
import dev.magritte.Engine;
import dev.magritte.Result;
import dev.magritte.common.Completion;
import dev.magritte.common.NameKind;
import dev.magritte.common.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletionsTest {
  private final Context context = Shop.engine().build().newContext();

  @AfterEach
  void close() {
    context.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      quoteCharacter = '~',
      textBlock =
          """
          # Commands
          range 3 | enumer‸ ==> enumerate
          with-va‸ ==> with-variables with-vat
          range 3 | each try find-o‸ ==> find-order
          put (find-o‸ ==> find-order
          put find-o‸ ==> ~~
          (zig) = zo‸⏎(zone) = 1 ==> zone
          zo‸⏎(zone) = 1 ==> ~~
          (f ?zap) = za‸ ==> zap
          @macro (twice ?x) = put $x⏎@tw‸ ==> @twice
          # Variables
          put $‸ ==> $Item $LocalDate $nil $null $order $Tier $vip
          total = 1; put $tot‸ ==> $total
          (a ?zed) = 1⏎(b ?zip ...?zs) = put %z‸ ==> %zip %zs
          (zed = 1); put $ze‸ ==> ~~
          put $"a {$or‸ ==> $order
          put $[1 + or‸ ==> $order
          put %enumer‸ ==> %enumerate
          # Members
          put $order!‸ ==> customer due items tier
          put $order!T‸ier ==> tier
          put $order!customer!‸ ==> name notifyOf
          put $vip!get‸ ==> get-name getName
          put $vip!sec‸ ==> ~~
          put $order!items!0!unit-‸ ==> unit-price
          for $order!items | each (?i => $[$i!‸ ==> product unitPrice
          for $order!items | each field p‸ ==> product
          for $order!items | filter (?i => $[if $i!p‸ then]) | count ==> product
          d = ($order!due!plusDays 1); put $d!dayOfW‸ ==> dayOfWeek
          put (find-order 1)!ti‸ ==> tier
          catalogue | each (?i => put $i!pr‸) ==> product
          $LocalDate!ofE‸ ==> ofEpochDay
          put $Tier!G‸ ==> GOLD
          put ($Item!new a 1)!pr‸ ==> product
          put ($LocalDate!now)!dayOfW‸ ==> dayOfWeek
          v = [1 2]; put $v!‸ ==> ~~
          put $order!items!si‸ ==> size
          # Keys
          e = { a = { b = 1 }; 'unit price' = 2; 'a.b' = 3 }; put $e!‸ ==> a 'a.b' 'unit price'
          e = { a = { b = 1 } }; f = $e!a; put $f!‸ ==> b
          e = { 'unit price' = 2 }; put $e!"un‸ ==> "unit price"
          p = { a = 1 }; e = { +$p; b = 2 }; put $e!‸ ==> a b
          (tally) = { n = 0; (bump) = 1 }⏎t = (tally)⏎$t!‸ ==> bump n
          (f) = { +(f) }⏎put (f)!‸ ==> ~~
          e = { (f) = put $self!‸; n = 1 } ==> f n
          e = { o = $order }; put $e!o!ti‸ ==> tier
          # Options and constants
          from-csv { sepa‸ ==> separator
          $[$order!tier == '‸ ==> 'GOLD' 'SILVER'
          $[$order!tier == G‸] ==> 'GOLD'
          $[$order!tier in [GOLD S‸ ==> SILVER
          rebate S‸ ==> SILVER
          eq G‸ $order!tier ==> GOLD
          # Where there is nothing to offer
          put a # $or‸ ==> ~~
          put '$or‸' ==> ~~
          put $"or‸" ==> ~~
          each (?or‸ ==> ~~
          # Other lines are broken too
          x = $[1 +⏎y = "open⏎z = [a⏎) put $order!ti‸⏎put ( ==> tier
          (f ?zed) = (⏎put 1⏎put $ze‸ ==> $zed
          (f ?zed) = (⏎  a = b | c⏎  put $ze‸ | ⏎)⏎ ==> $zed
          zed = ⏎⏎put 1⏎put $ze‸ ==> $zed
          """)
  void offers(String marked, String expected) {
    assertThat(String.join(" ", replacements(marked))).isEqualTo(expected);
  }

  @Test
  void replacesTheWordWithItsQuotes() {
    String marked = "e = { 'a b' = 1 }; put $e!'a‸' x";

    assertThat(completions(marked))
        .singleElement()
        .satisfies(
            key -> assertThat(key.replaced().text()).isEqualTo("'a'"),
            key -> assertThat(key.name()).isEqualTo("a b"),
            key -> assertThat(key.kind()).isEqualTo(NameKind.KEY),
            key -> assertThat(key.summary()).isEqualTo("number"));
  }

  @Test
  void everyKeyReadsBackAsItself() {
    List<String> keys =
        List.of("a b", "it's", "a\nb", "a-", "a+b", "007", "$a", "é", "", "a\"", "*", "in", "a?");
    Map<String, String> row = new HashMap<>();
    keys.forEach(key -> row.put(key, key));
    context.set("row", row);

    assertThat(completions("put $row!‸"))
        .hasSameSizeAs(keys)
        .allSatisfy(
            key ->
                assertThat(context.eval("put $row!%1$s $[$row!%1$s]".formatted(key.replacement())))
                    .extracting(Result::values)
                    .isEqualTo(List.of(key.name(), key.name())));
  }

  @Test
  void looksIntoTheContextAsItIsNow() {
    context.eval("rows = [{ city = Gent; who = { age = 3 } }]; count = 2; (zap ?x) = 1");
    context.eval("@macro (twice ?x) = put $x");
    context.set("tier", Shop.Tier.SILVER);
    context.set("stock", Map.of(Shop.Tier.GOLD, List.of(new Shop.Customer())));

    assertThat(replacements("put $rows!0!who!‸")).containsExactly("age");
    assertThat(replacements("for $rows | each (?r => put $r!who!‸")).containsExactly("age");
    assertThat(replacements("for $rows | each field c‸")).containsExactly("city");
    assertThat(replacements("put $stock!‸")).containsExactly("GOLD");
    assertThat(replacements("put $stock!GOLD!0!na‸")).containsExactly("name");
    assertThat(replacements("eq $tier G‸")).containsExactly("GOLD");
    assertThat(replacements("za‸")).containsExactly("zap");
    assertThat(replacements("@t‸")).containsExactly("@twice");
    assertThat(replacements("coun‸")).contains("count");
  }

  @Test
  void takesASetsElementsToBeLikeItsFirst() {
    context.set("buyers", Set.of(new Shop.Customer()));

    assertThat(replacements("for $buyers | each (?b => put $b!na‸")).containsExactly("name");
  }

  @Test
  void offersNoVariableThatCannotBeWritten() {
    context.set("zip code", 1);
    context.set("zip😀", 1);
    context.set("zipé𠮷", 2);

    assertThat(replacements("put $zip‸")).containsExactly("$zipé𠮷");
    assertThat(replacements("put $[zipé‸")).containsExactly("$zipé𠮷");
  }

  @Test
  void passesOverACollectionThatCannotBeRead() {
    List<Integer> whole = new ArrayList<>(List.of(1, 2));
    context.set("stale", whole.subList(0, 1));
    whole.clear();
    Map<String, Object> closed =
        new AbstractMap<>() {
          @Override
          public Set<Map.Entry<String, Object>> entrySet() {
            throw new IllegalStateException("the session is closed");
          }
        };
    context.set("view", Collections.unmodifiableMap(closed));

    assertThat(replacements("put $‸")).contains("$stale", "$view");
    assertThat(replacements("put $view!‸")).isEmpty();
  }

  @Test
  void neverAsksAHostsOwnMapOrAdapter() {
    Engine engine =
        Engine.builder()
            .adapter(Shop.Customer.class, Shop.Customer::getName)
            .value("vip", new Shop.Customer())
            .value(
                "lazy-map",
                new AbstractMap<String, Object>() {
                  @Override
                  public Set<Map.Entry<String, Object>> entrySet() {
                    throw new AssertionError("the map was read");
                  }
                })
            .build();
    try (Context own = engine.newContext()) {
      EditorSupport editor = EditorSupport.of(own);

      assertThat(editor.completions(Source.of("$lazy-map!q"), 11)).isEmpty();
      assertThat(editor.completions(Source.of("$vip!na"), 7)).hasSize(1);
      assertThat(editor.helpAt(Source.of("$vip"), 1)).contains("`$vip: Customer`");
    }
  }

  @Test
  void readsAModuleWithoutRunningItIfItMay(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("lib.mag"),
        "crash ran\n_own = 1\n+x\n(twice ?x) = 2\nme = (import lib.mag)");
    String text = "lib = (import lib.mag); $lib!me!";
    Source source = Source.of(folder.resolve("main.mag").toString(), text);

    try (Context granted = Engine.builder().allowRead(folder).build().newContext()) {
      assertThat(EditorSupport.of(granted).completions(source, text.length()))
          .extracting(Completion::name)
          .containsExactly("me", "twice");
    }
    assertThat(EditorSupport.of(context).completions(source, text.length())).isEmpty();
  }

  @Test
  void refusesAnIndexOutsideTheText() {
    assertThatIndexOutOfBoundsException()
        .isThrownBy(() -> Shop.editor(context).completions(Source.of("put"), 4));
  }

  private List<Completion> completions(String marked) {
    return Shop.editor(context).completions(source(marked), caret(marked));
  }

  private List<String> replacements(String marked) {
    return completions(marked).stream().map(Completion::replacement).toList();
  }
}
