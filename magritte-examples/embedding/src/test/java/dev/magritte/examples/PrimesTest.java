package dev.magritte.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.Context;
import java.io.IOException;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrimesTest {
  @AutoClose private final Context script = Scripts.load("primes.mag");

  PrimesTest() throws IOException {}

  @Test
  void agreesWithBigIntegerOnSmallNumbers() {
    assertThat(script.eval("range -3 5000 | filter prime?").asList(Long.class))
        .isEqualTo(
            LongStream.range(2, 5000)
                .filter(n -> BigInteger.valueOf(n).isProbablePrime(100))
                .boxed()
                .toList());
  }

  @Test
  void agreesWithBigIntegerOnLargeNumbers() {
    Random random = new Random(1);
    for (int bits = 20; bits <= 200; bits += 9) {
      BigInteger odd = new BigInteger(bits, random).setBit(0);
      BigInteger prime = odd.nextProbablePrime();
      assertAgreesOn(odd);
      assertAgreesOn(prime);
      assertAgreesOn(prime.multiply(prime));
      assertAgreesOn(prime.multiply(prime.nextProbablePrime()));
    }
  }

  /** (6k+1)(12k+1)(18k+1) is a Carmichael number when its three factors are prime. */
  @Test
  void rejectsCarmichaelNumbers() {
    int tried = 0;
    for (long k = 1; k < 2000; k++) {
      long[] factors = {6 * k + 1, 12 * k + 1, 18 * k + 1};
      if (LongStream.of(factors).allMatch(f -> BigInteger.valueOf(f).isProbablePrime(100))) {
        assertAgreesOn(BigInteger.valueOf(factors[0] * factors[1] * factors[2]));
        tried++;
      }
    }
    assertThat(tried).isGreaterThan(20);
  }

  /** The least that pass for the first 1, 2, 3, 4, 5, 6, 8, 11, 12 and 13 primes as bases. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2047",
        "1373653",
        "25326001",
        "3215031751",
        "2152302898747",
        "3474749660383",
        "341550071728321",
        "3825123056546413051",
        "318665857834031151167461",
        "3317044064679887385961981"
      })
  void rejectsStrongPseudoprimes(BigInteger n) {
    BigInteger even = n.subtract(BigInteger.ONE);
    int twos = even.getLowestSetBit();

    assertThat(script.call("passes?", n, even.shiftRight(twos), twos, 2).succeeded()).isTrue();
    assertThat(n.isProbablePrime(100)).isFalse();
    assertAgreesOn(n);
  }

  @Test
  void listsPrimesFromItsArguments() throws IOException {
    assertThat(Scripts.run("primes.mag", 90, 3)).containsExactly("97", "101", "103");
  }

  private void assertAgreesOn(BigInteger n) {
    assertThat(script.call("prime?", n).succeeded()).as("%d", n).isEqualTo(n.isProbablePrime(100));
  }
}
