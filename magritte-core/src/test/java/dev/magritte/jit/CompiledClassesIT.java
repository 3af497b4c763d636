package dev.magritte.jit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.magritte.ChildJvm;
import dev.magritte.Engine;
import dev.magritte.Internals;
import dev.magritte.runtime.Tuning;
import java.io.IOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("soak")
class CompiledClassesIT {
  private static final int SCRIPTS = 100_000;
  private static final int WARM_UP = 10_000;

  @Test
  void metaspaceStaysLevelOverDistinctScriptsThatAreAllCompiled(@TempDir Path scratch)
      throws IOException, InterruptedException {
    List<Long> figures =
        ChildJvm.run(scratch, "128m", Child.class, List.of()).stream().map(Long::valueOf).toList();

    assertThat(figures.get(0)).as("classes defined").isGreaterThanOrEqualTo(SCRIPTS);
    assertThat(figures.get(1)).as("growth in live classes").isLessThan(100);
    assertThat(figures.get(2)).as("growth of metaspace").isLessThan(2 << 20);
  }

  /** Prints the classes that it defined, and how much classes and metaspace grew. */
  static final class Child {
    private static final ClassLoadingMXBean CLASSES = ManagementFactory.getClassLoadingMXBean();

    private Child() {}

    public static void main(String[] args) {
      Engine engine = Internals.builder(new Tuning(Tuning.DEFAULT.slice(), 0, 0)).build();
      run(engine, -WARM_UP, 0);
      long metaspace = metaspace();
      long live = CLASSES.getLoadedClassCount();
      long defined = CLASSES.getTotalLoadedClassCount();
      run(engine, 0, SCRIPTS);
      long growth = metaspace() - metaspace;
      System.out.println(CLASSES.getTotalLoadedClassCount() - defined);
      System.out.println(CLASSES.getLoadedClassCount() - live);
      System.out.println(growth);
    }

    private static void run(Engine engine, long from, long to) {
      for (long i = from; i < to; i++) {
        assertThat(engine.eval("(f ?x) = add " + i + " $x; f 1").value()).isEqualTo(i + 1);
      }
    }

    private static long metaspace() {
      ManagementFactory.getMemoryMXBean().gc();
      return ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getName().equals("Metaspace"))
          .findFirst()
          .orElseThrow()
          .getUsage()
          .getUsed();
    }
  }
}
