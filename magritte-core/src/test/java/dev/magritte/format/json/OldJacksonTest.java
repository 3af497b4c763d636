package dev.magritte.format.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.json.PackageVersion;
import dev.magritte.common.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

class OldJacksonTest {
  @Test
  void anOldVersionIsNamedEachTime() throws ReflectiveOperationException {
    ClassLoader old = new Without("com.fasterxml.jackson.core.StreamWriteConstraints");
    assertRefused(old, "2.13.5");
    assertRefused(old, "2.13.5");
  }

  @Test
  void soIsNoneAtAll() throws ReflectiveOperationException {
    assertRefused(new Without("com.fasterxml."), "none");
  }

  private static void assertRefused(ClassLoader loader, String found)
      throws ReflectiveOperationException {
    Class<?> limits = loader.loadClass(Limits.class.getName());
    Object defaults = limits.getMethod("defaults").invoke(null);
    Method text =
        loader.loadClass(Json.class.getName()).getMethod("text", Object.class, int.class, limits);
    assertThatThrownBy(() -> text.invoke(null, "a", 0, defaults))
        .hasRootCauseMessage(
            "JSON needs jackson-core 2.17 or later, but this application has " + found);
  }

  /** Loads Magritte and Jackson anew, without some classes, and has Jackson say it is 2.13.5. */
  private static final class Without extends ClassLoader {
    private final String missing;

    Without(String missing) {
      super(ClassLoader.getPlatformClassLoader());
      this.missing = missing;
    }

    @Override
    public Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.startsWith(missing)) {
        throw new ClassNotFoundException(name);
      } else if (!name.startsWith("dev.magritte.") && !name.startsWith("com.fasterxml.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      return loaded == null ? define(name) : loaded;
    }

    private Class<?> define(String name) {
      try (InputStream in = getSystemResourceAsStream(name.replace('.', '/') + ".class")) {
        String code = new String(in.readAllBytes(), ISO_8859_1);
        String version = PackageVersion.VERSION.toString();
        // A constant of a class file starts with its length.
        byte[] bytes =
            code.replace((char) version.length() + version, "\0062.13.5").getBytes(ISO_8859_1);
        return defineClass(name, bytes, 0, bytes.length);
      } catch (IOException unreadable) {
        throw new UncheckedIOException(unreadable);
      }
    }
  }
}
