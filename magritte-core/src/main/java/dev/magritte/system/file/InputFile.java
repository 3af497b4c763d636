package dev.magritte.system.file;

import dev.magritte.runtime.Proc;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.FileErrors;
import dev.magritte.text.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** A file that a script may read. */
public final class InputFile implements ByteSource {

  private final String name;
  private final FileHandle handle;

  public InputFile(Path real, String name) {

    this.name = name;
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(real, BasicFileAttributes.class);
    } catch (IOException e) {
      throw FileErrors.cannot("read", name, e);
    }
    if (attributes.isDirectory()) {
      throw FileErrors.cannot("read", name, "it is a folder");
    }
    handle = new FileHandle(real, attributes.isRegularFile());
  }

  /** Checks that a script may read a file and that it is there. This opens nothing. */
  public static InputFile of(Proc p, String name) {
    return new InputFile(Workspace.of(p).toRead(name), name);
  }

  /** Reads all of a file for which no option can name an encoding. It may block. */
  public static String text(Path real, String name, int mostLength) throws IOException {
    try (InputFile file = new InputFile(real, name)) {
      return TextInput.of(file.open(), name).advising("save it as UTF-8").readAll(mostLength);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public InputStream open() throws IOException {
    return handle.read();
  }

  @Override
  public void close() {
    handle.close();
  }
}
