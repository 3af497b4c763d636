package dev.magritte.system;

import dev.magritte.common.ModuleLoader;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Command;
import dev.magritte.runtime.Outside;
import dev.magritte.runtime.Proc;
import dev.magritte.value.Crash;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a script may reach outside the JVM: nothing. */
public final class Grants implements Outside {
  @Override
  public @Nullable Command program(Proc p, String name) {
    return null;
  }

  @Override
  public Channel open(Proc p, String path, Mode mode) {
    throw new Crash("no grant covers " + path);
  }

  @Override
  public Object[] glob(Proc p, String pattern) {
    throw new Crash("no grant covers " + pattern);
  }

  /** Collects grants. */
  public static final class Builder {
    public void allowRead(List<Path> folders) {}

    public void allowWrite(List<Path> folders) {}

    public void allowPrograms(List<String> names) {}

    public void allowAllPrograms() {}

    public void allowEnvironment(List<String> names) {}

    public void allowAllEnvironment() {}

    public void workingFolder(Path folder) {}

    public void addLoader(ModuleLoader loader) {}

    public Grants build() {
      return new Grants();
    }
  }
}
