package dev.magritte.system.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.magritte.system.io.FileErrors;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file that a script may write. New content goes to a draft, which then takes its place. */
final class OutputFile {
  private final Path real;
  private final boolean regular;
  private final @Nullable Path draft;
  private final FileHandle handle;
  private volatile boolean discarded;

  /** Makes the checks that can be made without opening anything. */
  OutputFile(Path real, String name, boolean append) {
    this.real = real;
    Path folder = real.getParent();
    if (folder == null || Files.isDirectory(real)) {
      throw FileErrors.cannot("write", name, "it is a folder");
    } else if (name.endsWith("/") || !Files.isDirectory(folder)) {
      throw FileErrors.cannot("write", name, "there is no such folder");
    }
    boolean exists = Files.exists(real, NOFOLLOW_LINKS);
    regular = !exists || Files.isRegularFile(real, NOFOLLOW_LINKS);
    boolean replaces = regular && !append;
    if (exists && !Files.isWritable(real)) {
      throw FileErrors.cannot("write", name, "permission denied");
    } else if ((replaces || !exists) && !Files.isWritable(folder)) {
      throw FileErrors.cannot("write", name, "permission to make files in its folder is denied");
    }
    handle = new FileHandle(real, regular);
    String mark = Long.toHexString(ThreadLocalRandom.current().nextLong());
    draft = replaces ? folder.resolve(".magritte-" + mark + ".tmp") : null;
  }

  boolean isReplaced() {
    return draft != null;
  }

  /** Tells whether writing is sure to end, as it is not for a named pipe or a device. */
  boolean isRegular() {
    return regular;
  }

  boolean isSameAs(OutputFile other) {
    return real.equals(other.real);
  }

  /** Ends the last line of a file that is to be appended to. */
  void startLine() throws IOException {
    if (regular && draft == null) {
      LastLine.end(real);
    }
  }

  OutputStream open() throws IOException {
    return draft != null ? openDraft(draft) : handle.append();
  }

  /** Puts the draft, which must be closed, in the file's place. */
  void commit() throws IOException {
    if (draft != null) {
      try {
        Files.move(draft, real, ATOMIC_MOVE, REPLACE_EXISTING);
      } catch (AtomicMoveNotSupportedException e) {
        Files.move(draft, real, REPLACE_EXISTING);
      }
    }
  }

  void discard() throws IOException {
    discarded = true;
    if (draft != null) {
      synchronized (this) {
        Files.deleteIfExists(draft);
      }
    }
    handle.close();
  }

  private synchronized OutputStream openDraft(Path path) throws IOException {
    if (discarded) {
      throw new ClosedChannelException();
    }
    OutputStream out = Files.newOutputStream(path, CREATE_NEW, WRITE);
    try {
      copyAttributes(path);
    } catch (IOException e) {
      out.close();
      throw e;
    }
    return out;
  }

  private void copyAttributes(Path to) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    if (view == null || !Files.exists(real)) {
      return;
    }
    PosixFileAttributes old = Files.readAttributes(real, PosixFileAttributes.class);
    view.setPermissions(old.permissions());
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException ignored) {
      // Only a privileged user can give a file away.
    }
  }
}
