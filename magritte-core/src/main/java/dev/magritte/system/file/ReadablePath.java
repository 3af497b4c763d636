package dev.magritte.system.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.google.common.base.Joiner;
import dev.magritte.runtime.Proc;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.FileErrors;
import dev.magritte.text.BinaryKinds;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A path that a script may read. It may go on into a zip file, as {@code sales.zip/may.csv} does.
 *
 * @param file the real path of the file or folder, or of the zip that holds it
 * @param entry its path within the zip, if it is in one
 */
public record ReadablePath(Path file, @Nullable String entry) {
  /** Work on a path, which may be of a zip's own file system. */
  interface Use<T> {
    T apply(Path path) throws IOException;
  }

  public static ReadablePath of(Proc p, String name) {
    Workspace workspace = Workspace.of(p);
    Path real = workspace.toRead(name);
    Path above = real;
    while (above != null && workspace.folders.mayRead(above)) {
      if (Files.exists(above, NOFOLLOW_LINKS)) {
        return !above.equals(real) && isZip(above)
            ? new ReadablePath(above, Joiner.on('/').join(above.relativize(real)))
            : new ReadablePath(real, null);
      }
      above = above.getParent();
    }
    return new ReadablePath(real, null);
  }

  public boolean exists(String name) {
    try {
      return use(Files::exists);
    } catch (IOException e) {
      throw FileErrors.cannot("read", name, e);
    }
  }

  /** Takes a zip file for the folder of its entries. */
  ReadablePath asFolder() {
    return entry == null && isZip(file) ? new ReadablePath(file, "") : this;
  }

  <T> T use(Use<T> work) throws IOException {
    if (entry == null) {
      return work.apply(file);
    }
    try (FileSystem zip = openZip()) {
      return work.apply(zip.getPath("/" + entry));
    }
  }

  /** Opens the entry. Closing the stream closes the zip. */
  InputStream openEntry(Compression compression) throws IOException {
    FileSystem zip = openZip();
    try {
      return new FilterInputStream(read(zip.getPath("/" + entry), compression)) {
        @Override
        public void close() throws IOException {
          zip.close();
        }
      };
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  /** Opens a plain file. An entry is counted and checked, which a zip's file system leaves out. */
  static InputStream read(Path path, Compression compression) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    } else if (!isInZip(path)) {
      return Files.newInputStream(path);
    }
    Object stated = Files.getAttribute(path, "zip:crc");
    return new CheckedInputStream(compression.counted(Files.newInputStream(path)), new CRC32()) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        if (count < 0 && !stated.equals(getChecksum().getValue())) {
          throw new ZipException("its checksum is wrong");
        }
        return count;
      }
    };
  }

  static boolean isInZip(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("zip");
  }

  /** Older tools and Windows write names in the code page that the zip format began with. */
  private FileSystem openZip() throws IOException {
    try {
      return openZip("UTF-8");
    } catch (ZipException notUtf8) {
      return openZip("IBM437");
    }
  }

  private FileSystem openZip(String encoding) throws IOException {
    FileSystem zip;
    try {
      zip = FileSystems.newFileSystem(file, Map.of("encoding", encoding));
    } catch (ProviderNotFoundException e) {
      throw ModuleLayer.boot().findModule("jdk.zipfs").isPresent()
          ? new ZipException("it has no valid table of entries")
          : new IOException("reading a zip needs the JDK's module jdk.zipfs");
    }
    try (Stream<Path> all = Files.walk(zip.getPath("/"))) {
      all.map(Path::toString).forEach(decoded -> {});
      return zip;
    } catch (IllegalArgumentException | UncheckedIOException e) {
      zip.close();
      throw new ZipException("an entry's name is not valid");
    }
  }

  private static boolean isZip(Path real) {
    if (!Files.isRegularFile(real)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(real)) {
      byte[] start = in.readNBytes(4);
      return BinaryKinds.isZip(start, start.length);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
