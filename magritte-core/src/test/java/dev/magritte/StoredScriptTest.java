package dev.magritte;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.magritte.common.Limits;
import dev.magritte.common.MagritteException;
import dev.magritte.common.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class StoredScriptTest {
  /** Form 1 of "(__main__) = put 42", named "a.mag", with its main. It must stay readable. */
  private static final String FORM_1 =
      "aced00057372001a6465762e6d616772697474652e5363726970742453746f726564000000000000"
          + "00000200045a000963616c6c734d61696e49000776657273696f6e4c00046e616d657400124c6a61"
          + "76612f6c616e672f537472696e673b4c00047465787471007e000178700100000001740005612e6d"
          + "6167740013285f5f6d61696e5f5f29203d20707574203432";

  private final Engine engine = Engine.builder().value("secret", 7).build();

  @Test
  void storedBytesStillRun() throws Exception {
    Script script = read(HexFormat.of().parseHex(FORM_1));
    assertThat(script.source().name()).isEqualTo("a.mag");
    assertThat(script.run().values()).containsExactly(42L);
    assertThat(HexFormat.of().formatHex(write(script))).isEqualTo(FORM_1);
  }

  @Test
  void aLaterFormIsRefused() {
    byte[] later = HexFormat.of().parseHex(FORM_1.replace("78700100000001", "78700100000002"));
    assertThatThrownBy(() -> read(later))
        .isInstanceOf(InvalidObjectException.class)
        .hasMessageContaining("form 2");
  }

  @Test
  void theEngineIsLeftBehindUntilOneIsGiven() throws Exception {
    Script copy = read(write(engine.compileWithMain(Source.of("(__main__) = put $secret"))));
    assertThatThrownBy(copy::run).isInstanceOf(MagritteException.class);
    assertThat(copy.withEngine(engine).run().values()).containsExactly(7L);
  }

  @Test
  void aScriptWithoutItsMainStaysSo() throws Exception {
    assertThat(read(write(engine.compile("(__main__) = put 1"))).run().values()).isEmpty();
  }

  @Test
  void aScriptPastTheDefaultLimitsReachesAnEngineThatAllowsIt() throws Exception {
    int length = Limits.defaults().sourceLength();
    Engine roomy = Engine.builder().limits(Limits.defaults().withSourceLength(length + 9)).build();
    Script copy = read(write(roomy.compile("put 1 #" + "x".repeat(length))));
    assertThat(copy.withEngine(roomy).run().values()).containsExactly(1L);
  }

  private static byte[] write(Script script) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(script);
    }
    return bytes.toByteArray();
  }

  private static Script read(byte[] bytes) throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return (Script) in.readObject();
    }
  }
}
