package dev.magritte.jsr223;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
@Tag("soak")
class LeaksIT {
  /** About ten bytes a round, which is less than any object. */
  private static final long SLACK = 1 << 20;

  @ParameterizedTest
  @ValueSource(strings = {"scripts", "engines"})
  void aHundredThousandLeaveTheJvmLevel(String what, @TempDir Path folder) throws Exception {
    Launch run = Launch.main(folder, Churn.class, "-Xmx128m", what);
    assertThat(run.errors()).isEmpty();
    long[] figures = run.out().lines().mapToLong(Long::parseLong).toArray();
    assertThat(figures[3]).as("heap").isLessThan(figures[0] + SLACK);
    assertThat(figures[4]).as("metaspace").isLessThan(figures[1] + SLACK);
    assertThat(figures[5]).as("threads").isLessThanOrEqualTo(figures[2]);
  }
}
