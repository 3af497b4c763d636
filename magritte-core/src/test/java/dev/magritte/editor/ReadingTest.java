package dev.magritte.editor;

import static dev.magritte.editor.Shop.caret;
import static dev.magritte.editor.Shop.source;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.magritte.Context;
import dev.magritte.EditorSupport;
import dev.magritte.common.NameKind;
import dev.magritte.common.Source;
import dev.magritte.common.Symbol;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingTest {
  private final Context context =
      Shop.engine()
          .function("take", String.class, name -> name)
          .function("sum", () -> 1)
          .describe("sum", "`sum`\n\nThe till's sum.")
          .describe("with-vat", "Adds 19%.")
          .describe("vip", "Our best customer.")
          .moduleLoader(path -> Optional.of(Source.of(path, "\n# Doubles.\n(twice ?x) = 2")))
          .build()
          .newContext();
  private final EditorSupport editor = Shop.editor(context);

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
          ta‸ke ==> `take String`
          sum‸ ==> `sum`⏎⏎The till's sum.
          each ‸with-vat ( ==> `with-vat BigDecimal`⏎⏎Adds 19%.
          find-‸order 1 ==> `find-order id:long → Optional<Order>`⏎⏎Looks an order up.
          put $v‸ip ==> `$vip: Customer`⏎⏎Our best customer.
          put $ord‸er!tier ==> `$order: Order`
          put $order!it‸ems ==> `items: List<Item>`⏎⏎A property of Order.
          $vip!notify-‸of ==> `notify-of text:String days:int…`⏎⏎A method of Customer.
          for $order!items | each (?i => put $i‸) ==> `$i: Item`⏎⏎A parameter.
          x = 1⏎# In cents.⏎x = (add 1 2)⏎put $x‸ ==> `$x: number`⏎⏎In cents.
          ~# One.⏎# Two.⏎(drop 0) = 1⏎(drop [?a] (?b)) = 2⏎dr‸op~ ==> `drop 0`⏎⏎`drop [?a] ...?b`⏎⏎One.⏎Two.
          lib = (import lib.mag); $lib!tw‸ice ==> `twice ?x`⏎⏎Doubles.
          e = { 'a`b' = x }; $e!'a‸`b' ==> `` a`b: String ``
          put dr‸op ==> none
          put $vip!sec‸ret ==> none
          ‸ ==> none
          """)
  void helps(String marked, String help) {
    assertThat(help(marked)).isEqualTo(help.replace('⏎', '\n'));
  }

  @Test
  void theContextsFunctionsHideTheLibrarysHelpButItsDataDoesNot() {
    context.eval(
        Source.of("init.mag", "count = 3\r\n# Shouts.\r\n(upper ?s) = 1\r\nf = (?a => 1)"));

    assertThat(help("coun‸t")).isEqualTo(EditorSupport.help("count").orElseThrow());
    assertThat(help("put $coun‸t")).isEqualTo("`$count: number`");
    assertThat(help("upper‸")).isEqualTo("`upper ?s`\n\nShouts.");
    assertThat(help("f‸")).isEqualTo("`f ?a`");
    assertThat(definition("upper‸")).isEqualTo("init.mag:3:1");
  }

  @Test
  void aDescriptionNeedsItsName() {
    assertThatIllegalArgumentException()
        .isThrownBy(Shop.engine().describe("with-vta", "")::build)
        .withMessage("'with-vta' is described, but is not registered; did you mean 'with-vat'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " ==> ",
      textBlock =
          """
          x = 1⏎x = (incr $‸x) ==> <script>:1:1
          x = 1⏎(x = 2)⏎put $‸x ==> <script>:1:1
          x = 1⏎(f ?x) = put %‸x ( ==> <script>:2:4
          (a) = ‸b⏎(b 1) = 1⏎(b 2) = 2 ==> <script>:2:2
          (f 1) = 1⏎(f ?n) = ‸f 1 ==> <script>:1:2
          e = { a = { b = 1 } }⏎$e!a!‸b ==> <script>:1:13
          @macro (m ?x) = put $x⏎@‸m 1 ==> <script>:1:9
          lib = (import lib.mag); $lib!tw‸ice ==> lib.mag:3:2
          import l‸ib.mag ==> lib.mag:1:1
          ‸put 1 ==> none
          """)
  void findsDefinitions(String marked, String place) {
    assertThat(definition(marked)).isEqualTo(place);
  }

  @Test
  void outlinesAroundBrokenLines() {
    Source source =
        source("(f 0) = 1⏎(f ?n) = (m = 2)⏎a = $[1 +⏎b c = 1 2⏎e = { k = 1; (g) = 2 ⏎z = 'open");

    List<Symbol> symbols = editor.symbols(source);

    assertThat(symbols).extracting(Symbol::name).containsExactly("f", "a", "b", "c", "e", "z");
    assertThat(symbols.get(0).definition().text()).isEqualTo("(f 0) = 1\n(f ?n) = (m = 2)");
    assertThat(symbols.get(0).children()).extracting(Symbol::name).containsExactly("m");
    assertThat(symbols.get(4).children())
        .extracting(Symbol::kind)
        .containsExactly(NameKind.KEY, NameKind.COMMAND);
  }

  private String help(String marked) {
    return editor.helpAt(source(marked), caret(marked)).orElse("none");
  }

  private String definition(String marked) {
    return editor.definitionAt(source(marked), caret(marked)).map(Object::toString).orElse("none");
  }
}
