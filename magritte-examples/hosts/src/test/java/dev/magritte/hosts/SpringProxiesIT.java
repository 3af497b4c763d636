package dev.magritte.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.scripting.support.StandardScriptEvaluator;
import org.springframework.scripting.support.StaticScriptSource;

/** Calls a service behind each kind of proxy, whose own methods have no generic types. */
@ParameterizedClass(name = "CGLIB: {0}")
@ValueSource(booleans = {false, true})
class SpringProxiesIT {
  public enum Status {
    OPEN,
    PAID
  }

  public record Order(long id, Status status, BigDecimal total, LocalDate day) {}

  public interface Repository<T, K> {
    Optional<T> findById(K id);
  }

  public interface Orders extends Repository<Order, Integer> {
    boolean anyIn(Set<Status> statuses);

    List<Order> where(Predicate<Order> test);

    BigDecimal sum(Map<LocalDate, BigDecimal> amounts);

    void cancel(long id);
  }

  public static class OrderService implements Orders {
    private final List<Order> all =
        List.of(
            new Order(1, Status.PAID, new BigDecimal("9.50"), LocalDate.of(2026, 1, 5)),
            new Order(2, Status.PAID, new BigDecimal("20.00"), LocalDate.of(2026, 2, 5)));

    @Override
    public Optional<Order> findById(Integer id) {
      return all.stream().filter(order -> order.id() == id).findFirst();
    }

    @Override
    public boolean anyIn(Set<Status> statuses) {
      return all.stream().anyMatch(order -> statuses.contains(order.status()));
    }

    @Override
    public List<Order> where(Predicate<Order> test) {
      return all.stream().filter(test).toList();
    }

    @Override
    public BigDecimal sum(Map<LocalDate, BigDecimal> amounts) {
      return all.stream().map(order -> amounts.get(order.day())).reduce(BigDecimal::add).get();
    }

    @Override
    public void cancel(long id) {
      throw new IllegalStateException("order " + id + " is paid");
    }
  }

  @Parameter boolean cglib;
  private final List<String> advised = new ArrayList<>();
  private Object orders;

  @BeforeEach
  void makeProxy() {
    makeProxy(false);
  }

  private void makeProxy(boolean opaque) {
    ProxyFactory factory = new ProxyFactory(new OrderService());
    factory.setOpaque(opaque);
    factory.setProxyTargetClass(cglib);
    factory.addAdvice(
        (MethodInterceptor)
            call -> {
              advised.add(call.getMethod().getName());
              return call.proceed();
            });
    orders = factory.getProxy();
    assertThat(AopUtils.isCglibProxy(orders)).isEqualTo(cglib);
  }

  @Test
  void argumentsConvertToTheGenericTypesAndPassThroughTheAdvice() {
    assertThat(eval("$orders!anyIn [PAID]")).isEqualTo(true);
    assertThat(eval("$orders!anyIn [OPEN]")).isEqualTo(false);
    assertThat(eval("order = ($orders!findById 2); put $order!total")).hasToString("20.00");
    assertThat(eval("m = {}; $m!'2026-01-05' = 1; $m!'2026-02-05' = 2.5; $orders!sum $m"))
        .hasToString("3.5");
    assertThat(advised).containsExactly("anyIn", "anyIn", "findById", "sum");
  }

  @Test
  void aFunctionIsAPredicateOverTheDomainsValues() {
    String late = "(?o => eq PAID $o!status && gt '2026-01-31' $o!day)";
    assertThat(eval("for ($orders!where " + late + ") | each (?o => put $o!id)")).isEqualTo(2L);
    assertThat(eval("put 1 3 2 | each $orders!findById | count")).isEqualTo(2L);
  }

  @Test
  void whatTheServiceThrowsReachesTheCaller() {
    assertThatThrownBy(() -> eval("$orders!cancel 1"))
        .hasStackTraceContaining("IllegalStateException: order 1 is paid");
  }

  @Test
  void anOpaqueProxyDoesNotLeadPastItsAdvice() {
    String bypass = "source = $orders!targetSource; bean = $source!target; $bean!anyIn [PAID]";
    assertThat(eval(bypass)).isEqualTo(true);
    assertThat(advised).isEmpty();
    makeProxy(true);
    assertThatThrownBy(() -> eval(bypass)).hasStackTraceContaining("no member 'targetSource'");
  }

  private Object eval(String script) {
    StandardScriptEvaluator evaluator = new StandardScriptEvaluator(getClass().getClassLoader());
    evaluator.setLanguage("magritte");
    return evaluator.evaluate(new StaticScriptSource(script), Map.of("orders", orders));
  }
}
