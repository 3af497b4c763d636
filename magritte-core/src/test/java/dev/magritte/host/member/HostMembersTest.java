package dev.magritte.host.member;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MemberPolicy;
import java.io.File;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationHandler;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
@SuppressWarnings("UnnecessaryStringBuilder") // The builders are the objects under test.
class HostMembersTest {
  record Point(int x, int yPos) {}

  public static class Account {
    public final String id = "a1";
    public int visits;
    private long balance;

    public long getBalance() {
      return balance;
    }

    public void setBalance(long balance) {
      this.balance = balance;
    }

    public boolean isOverdrawn() {
      return balance < 0;
    }

    public Object getKind() {
      return Account.class;
    }

    public List<Object> getKinds() {
      return List.of(Account.class);
    }

    public void withKind(Consumer<Object> action) {
      action.accept(Account.class);
    }

    public void intercept(InvocationHandler handler) {}
  }

  private MemberPolicy policy = MemberPolicy.defaults();

  private List<Object> run(Object object, String script) {
    Limits small =
        Limits.defaults().withStringLength(1000).withNumberDigits(100).withCollectionSize(1000);
    return Engine.builder()
        .memberPolicy(policy)
        .limits(small)
        .value("o", object)
        .build()
        .eval(script)
        .values();
  }

  private String refusal(Object object, String script) {
    return assertThrows(MagritteException.class, () -> run(object, script), script).reason();
  }

  @Test
  void propertiesAreReadAndWritten() {
    assertThat(run(new Point(1, 2), "put $o!x $o!y-pos $o!yPos")).containsExactly(1L, 2L, 2L);
    assertThat(
            run(
                new Account(),
                "$o!balance = -5; $o!visits = 2; put $o!balance $o!overdrawn $o!visits $o!id"))
        .containsExactly(-5L, true, 2L, "a1");
    assertThat(refusal(new Account(), "$o!id = b")).endsWith("is read-only");
    assertThat(refusal(new Account(), "$o!visits = 1.5"))
        .contains("'visits'", "1.5 does not fit int");
    assertThat(refusal(new Account(), "put $o!balanse")).endsWith("did you mean 'balance'?");
    assertThat(refusal(List.of(), "put $o!size")).contains("is a method");
  }

  @Test
  void methodsAreCalledOnHiddenClassesToo() {
    assertThat(run(List.of("a", "b"), "$o!size; $o!index-of b; $o!contains c || put no; $o!stream"))
        .containsExactly(2L, 1L, "no", "a", "b");
    assertThat(
            run(
                Map.of("k", true),
                "$o!get k; $o!entrySet | each (?all => $all!iterator) | each (?e => put $e!key)"))
        .containsExactly(true, "k");
    assertThat(run(new ArrayList<>(List.of(5L, 0L)), "$o!remove 0")).containsExactly(5L);
    assertThat(
            run(
                new StringBuilder(),
                "_ = ($o!append a); _ = ($o!append 1); _ = ($o!append 2.5); $o!length; $o!toString"))
        .containsExactly(5L, "a12.5");
    assertThat(run("Ab", "$o!toUpperCase; $o!compareTo Ab")).containsExactly("AB", 0L);
    assertThat(run(LocalDate.of(2024, 1, 31), "d = ($o!plusDays 1); put $d!monthValue"))
        .containsExactly(2L);
    assertThat(run(new HashMap<>(), "$o!computeIfAbsent k (_ => put [1])"))
        .containsExactly(List.of(1L));
  }

  @Test
  void noRouteLeadsToAClass() {
    for (String script :
        List.of(
            "$o!getClass",
            "put $o!class",
            "put $o!kind",
            "$o!getKind",
            "$o!notify",
            "k = (nth 0 $o!kinds); $k!getName",
            "for $o!kinds | each (?k => put $k!classLoader)",
            "$o!withKind (?k => $k!forName java.lang.Runtime)",
            "$o!equals (nth 0 $o!kinds)",
            "$o!intercept (_ _ _ => true)",
            "s = text; $s!getClass")) {
      assertThat(refusal(new Account(), script)).contains("the host does not allow");
    }
    Supplier<Object> lambda = () -> String.class;
    assertThat(refusal(lambda, "k = (o); $k!getName")).contains("does not allow");
    assertThat(refusal(new Object[] {String.class}, "k = $o!0; $k!getName"))
        .contains("does not allow");
  }

  @Test
  void powerfulObjectsAreInertEvenWhenBound() throws ReflectiveOperationException {
    Engine engine = Engine.builder().build();
    try (Context context = engine.newContext()) {
      for (Object powerful :
          List.of(
              String.class,
              getClass().getClassLoader(),
              String.class.getMethod("length"),
              MethodHandles.lookup(),
              MethodHandles.constant(int.class, 1),
              Runtime.getRuntime(),
              new ProcessBuilder(),
              new Thread(() -> {}),
              ForkJoinPool.commonPool(),
              Path.of("").getFileSystem(),
              engine,
              context,
              Engine.builder())) {
        assertThat(refusal(powerful, "$o!toString")).contains("the host does not allow");
        assertThat(refusal(powerful, "$o")).startsWith("cannot call");
      }
    }
  }

  @Test
  void theEnginesOwnValuesHaveNoMembers() {
    for (String value : List.of("(=> true)", "$put", "(make-channel)", "[1]", "$nil")) {
      assertThat(refusal(1, "v = " + value + "\n$v!toString")).contains("has no member");
    }
  }

  @Test
  void aPathDoesNotLeadAroundTheFileGrants(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("secret.txt"), "secret");
    assertThat(run(file, "n = $o!fileName; $n!toString")).containsExactly("secret.txt");
    for (String script :
        List.of("$o!toFile", "$o!toRealPath", "put $o!fileSystem", "$o!resolve x")) {
      assertThat(refusal(file, script)).contains("does not allow");
    }
    for (String script : List.of("$o!delete", "$o!list", "$o!exists", "$o!length")) {
      assertThat(refusal(new File(file.toString()), script)).contains("does not allow");
    }
    assertThat(refusal(file.toUri(), "$o!toURL")).contains("does not allow");
    assertThat(refusal(file.toUri().toURL(), "$o!openStream")).contains("does not allow");
    assertThat(file).exists();
  }

  @Test
  void methodsDoNotLeadAroundTheSizeLimits() {
    assertThat(refusal("ab", "$o!repeat 99999")).contains("does not allow");
    assertThat(refusal(BigInteger.TEN.pow(30), "$o!pow 99999")).contains("does not allow");
    assertThat(refusal(new StringBuilder(), "$o!setLength 99999")).contains("does not allow");
    assertThat(refusal("ab", "(f ?s) = f ($s!concat $s)\nf $o")).contains("string length limit");
    assertThat(refusal(BigInteger.TEN.pow(30), "(f ?n) = f ($n!multiply $n)\nf $o"))
        .contains("number digits limit");
    assertThat(refusal(new StringBuilder("a"), "(f ?b) = f ($b!append $b)\nf $o"))
        .contains("string length limit");
    assertThat(refusal(new ArrayList<>(List.of(1)), "times 20 (=> $o!addAll $o)"))
        .contains("collection size limit");
  }

  @Test
  void theHostNarrowsAndWidensThePolicy() {
    policy = MemberPolicy.defaults().deny(Account.class, "setBalance");
    assertThat(run(new Account(), "put $o!balance")).containsExactly(0L);
    assertThat(refusal(new Account(), "$o!balance = 1")).contains("does not allow");

    policy = MemberPolicy.none().allow(List.class, "size").allow(Runnable.class);
    assertThat(run(List.of(1), "$o!size")).containsExactly(1L);
    assertThat(refusal(List.of(1), "$o!get 0")).contains("does not allow");
    assertThat(refusal(new Thread(() -> {}), "$o!run")).contains("does not allow");

    policy = MemberPolicy.defaults().allow(Class.class, "getSimpleName");
    assertThat(run(new Account(), "k = $o!kind; put $k!simpleName")).containsExactly("Account");
    assertThat(refusal(String.class, "$o!getMethods")).contains("does not allow");

    policy = MemberPolicy.defaults().deny(Account.class);
    assertThat(refusal(new Account(), "put $o!id")).contains("does not allow");
    assertThatThrownBy(() -> policy.deny(Account.class, "setBalanse"))
        .hasMessageContaining("no public method or field named 'setBalanse'");
  }
}
