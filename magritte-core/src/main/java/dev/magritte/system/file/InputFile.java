package dev.magritte.system.file;

import dev.magritte.common.Limits;
import dev.magritte.runtime.Proc;
import dev.magritte.system.io.ByteSource;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Streams;
import dev.magritte.text.TextInput;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** A file, or an entry of a zip, that a script may read. */
public final class InputFile implements ByteSource {
  private final ReadablePath path;
  private final String name;
  private final Compression compression;
  private final FileHandle handle;
  private boolean raw;
  private volatile @Nullable InputStream text;

  private InputFile(ReadablePath path, String name, Limits limits) {
    this.path = path;
    this.name = name;
    this.compression = new Compression(limits);
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(path.file(), BasicFileAttributes.class);
    } catch (IOException e) {
      throw FileErrors.cannot("read", name, e);
    }
    if (attributes.isDirectory()) {
      throw FileErrors.cannot("read", name, "it is a folder");
    }
    handle = new FileHandle(path.file(), attributes.isRegularFile());
  }

  /** Checks that a script may read a file and that it is there. It keeps nothing open. */
  public static InputFile of(Proc p, String name) {
    return new InputFile(ReadablePath.of(p, name), name, p.limits());
  }

  /** Reads all of a file for which no option can name an encoding. It may block. */
  public static String text(Path real, String name, int mostLength, Limits limits)
      throws IOException {
    try (InputFile file = new InputFile(new ReadablePath(real, null), name, limits)) {
      return TextInput.of(file.open(), name).advising("save it as UTF-8").readAll(mostLength);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public ByteSource raw() {
    raw = true;
    return this;
  }

  @Override
  public InputStream open() throws IOException {
    InputStream stored =
        path.entry() == null ? handle.read() : handle.open(() -> path.openEntry(compression));
    InputStream opened = raw ? stored : compression.text(stored);
    text = opened;
    return opened;
  }

  @Override
  public void close() {
    handle.close();
    Streams.discard(text);
  }
}
