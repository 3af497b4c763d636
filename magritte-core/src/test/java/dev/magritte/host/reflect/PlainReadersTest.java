package dev.magritte.host.reflect;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainReadersTest {
  public interface Priced {
    int getPrice();

    default int doubled() {
      return 2 * getPrice();
    }
  }

  public static class Order implements Priced {
    int price;
    long[] sizes = {1};
    Integer boxed = 1;
    String country = "DE";
    DayOfWeek day = DayOfWeek.MONDAY;
    Order parent;
    Runnable callback;
    volatile boolean isReady;

    @Override
    public int getPrice() {
      return price;
    }

    public double total() {
      return Math.max(getPrice(), 1) * 1.5 + boxed + sizes[0] + half(price);
    }

    private static int half(int number) {
      return number / 2;
    }

    public boolean shipsTo(String place) {
      return country.equals(place) && !place.isEmpty() && day != DayOfWeek.SUNDAY;
    }

    public int rate() {
      return switch (country) {
        case "DE" -> 19;
        default -> day.name().length();
      };
    }

    public int next() {
      return price++;
    }

    public void resize() {
      sizes[0] = 2;
    }

    public void await() {
      while (!isReady) {
        // It spins.
      }
    }

    public synchronized int locked() {
      return price;
    }

    public int lockedInside() {
      synchronized (this) {
        return price;
      }
    }

    public void callBack() {
      callback.run();
    }

    public int parentsPrice() {
      return parent.getPrice();
    }

    public int parentsPriceIfAny() {
      return (parent != null ? parent : this).getPrice();
    }

    public String label() {
      return country + price;
    }

    public int[] table() {
      return new int[price];
    }

    public static int factorial(int n) {
      return n == 0 ? 1 : n * factorial(n - 1);
    }
  }

  public static final class LazyOrder extends Order {
    @Override
    public int getPrice() {
      callback.run();
      return super.getPrice();
    }
  }

  public record Line(int quantity, List<String> tags) {}

  private static boolean isPlain(Class<?> type, Class<?> declaring, String name) {
    Method method =
        Arrays.stream(declaring.getMethods())
            .filter(it -> it.getName().equals(name))
            .findFirst()
            .orElseThrow();
    return PlainReaders.includes(type, method);
  }

  @ParameterizedTest
  @ValueSource(strings = {"getPrice", "doubled", "total", "shipsTo", "rate"})
  void readingAndCalculatingIsPlain(String name) {
    assertThat(isPlain(Order.class, Order.class, name)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "next",
        "resize",
        "await",
        "locked",
        "lockedInside",
        "callBack",
        "parentsPrice",
        "parentsPriceIfAny",
        "label",
        "table",
        "factorial",
        "hashCode"
      })
  void aWriteALoopALockOrAnUnknownCallIsNot(String name) {
    assertThat(isPlain(Order.class, Order.class, name)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"getPrice", "doubled", "total"})
  void theObjectsOwnClassDecides(String name) {
    assertThat(isPlain(LazyOrder.class, Order.class, name)).isFalse();
  }

  @Test
  void recordsAndTheJdksClassesAreRead() {
    assertThat(isPlain(Line.class, Line.class, "tags")).isTrue();
    assertThat(isPlain(LocalDate.class, LocalDate.class, "getYear")).isTrue();
  }

  @Test
  void aClassWithoutAFileIsNotPlain() {
    IntSupplier lambda = () -> 1;
    Object proxy =
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {Priced.class}, (it, method, args) -> 1);

    assertThat(isPlain(lambda.getClass(), IntSupplier.class, "getAsInt")).isFalse();
    assertThat(isPlain(proxy.getClass(), Priced.class, "getPrice")).isFalse();
  }
}
