package dev.magritte.system;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** A file that a script may read. */
final class InputFile implements ByteSource {
  private final Path real;
  private final String name;
  private final boolean regular;
  private volatile @Nullable InputStream stream;
  private volatile boolean opening;
  private volatile boolean closed;

  InputFile(Path real, String name) {
    this.real = real;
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
    regular = attributes.isRegularFile();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public InputStream open() throws IOException {
    InputStream opened;
    opening = true;
    try {
      opened = closed ? InputStream.nullInputStream() : Files.newInputStream(real);
    } finally {
      opening = false;
    }
    stream = opened;
    if (closed) {
      opened.close();
      throw new ClosedChannelException();
    }
    return regular ? opened : PipeStreams.closable(opened);
  }

  @Override
  public void close() {
    closed = true;
    if (opening && !regular) {
      Streams.releaseOpener(real, () -> opening);
    }
    Streams.discard(stream);
  }
}
