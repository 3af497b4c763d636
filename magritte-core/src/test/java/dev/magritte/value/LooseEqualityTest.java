package dev.magritte.value;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import dev.magritte.Engine;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What a host's value counts as is the same for every command that asks. */
class LooseEqualityTest {
  record Node(@Nullable Object content) {}

  private final Context context =
      Engine.builder().adapter(Node.class, Node::content).build().newContext();

  @Test
  void distinctMeetsADateAndItsTextInEitherOrder() {
    ZonedDateTime paris = ZonedDateTime.parse("2024-01-31T10:00:00.5+01:00[Europe/Paris]");
    for (Object date :
        List.of(
            LocalDate.of(2024, 1, 31),
            LocalDateTime.of(2024, 1, 31, 10, 0),
            OffsetDateTime.parse("2024-02-29T23:30-05:30"),
            paris,
            paris.toInstant(),
            GregorianCalendar.from(paris),
            Year.of(2024))) {
      String script =
          """
          t = (str $d)
          for [[$d $t] [$t $d] [[$d] [$t]]] | each (?pair => for $pair | distinct | count)
          """;
      context.set("d", date);
      assertThat(context.eval(script).values()).as("%s", date).containsOnly(1L);
    }
  }

  @Test
  void distinctKeepsTwoTextsOfOneMomentApart() {
    String texts =
        "put 2024-01-31T10:00Z 2024-01-31T11:00+01:00 2024-01-31T10:00Z 2024-13-41T10:00";
    assertThat(context.eval(texts + " | distinct | count").value()).isEqualTo(3L);
  }

  @Test
  void aNumberStandsForADurationOrAYear() {
    context.set("wait", Duration.ofMinutes(90));
    context.set("year", Year.of(2024));
    context.set("years", Set.of(Year.of(2024)));
    for (String test :
        List.of(
            "eq 5400 $wait && eq $wait 5400.0 && ne 5401 $wait && $[$wait == 5400]",
            "eq '2024' $year && eq 2024 $year && ne x $year && ne 2024.5 $year",
            "lt 2025 $year && gt '2023' $year && contains 2024 $years && contains $year [2024]",
            "(5400 => true; _ => false) $wait")) {
      assertThat(context.eval(test).succeeded()).as(test).isTrue();
    }
  }

  @Test
  void aTaughtTypeIsAbsentOrTrueAsItsDataIs() {
    context.set("none", new Node(null));
    context.set("yes", new Node(true));
    context.set("no", new Node(false));
    context.set("row", new Node(Map.of("a", 1)));
    context.set("list", new Node(List.of(1)));
    String defaults =
        "put $[$none ?? 4] $[$none!a ?? 5] $[$row!b ?? 6] $[$list!3 ?? 7] $[$row!a ?? 8]";
    assertThat(context.eval(defaults).values()).containsExactly(4L, 5L, 6L, 7L, 1L);
    String tests = "$yes && not $no && $[$yes and not $no] && $[$yes] && put a; $no || put b";
    assertThat(context.eval(tests).values()).containsExactly("a", "b");
    assertThat(context.eval("put $yes $no | filter (?n => $n) | count").value()).isEqualTo(1L);
  }
}
