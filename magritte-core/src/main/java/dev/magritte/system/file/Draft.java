package dev.magritte.system.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * New content for a file. It grows under a hidden name, in a private folder if it is to replace a
 * file, and then takes the file's place by a rename. Where a rename is impossible, or would change
 * who may use the file, the file is overwritten under the cover of a backup. Thread-safe.
 */
final class Draft implements Closeable {
  private final Path target;
  private final Path folder;

  private final Path backup;

  /** Null unless the file was there when the draft was opened. */
  private @Nullable Boolean hasHiddenRights;

  /** For a new file this has a hidden name of its own, as there are no rights to guard. */
  private volatile Path content;

  private boolean hasFolder;
  private boolean closed;

  /** Set while the backup may be the only whole copy of the old content. */
  private boolean keepsBackup;

  private volatile long syncedSize = -1;

  /** Keeps the draft in {@code parent}, which should be the target's folder. It creates nothing. */
  Draft(Path target, Path parent) {
    this.target = target;
    this.folder = Folders.hiddenName(parent);
    this.content = Folders.hiddenName(parent);
    this.backup = folder.resolve("old");
  }

  static IOException alreadyThere() {
    return new FileAlreadyExistsException(
        null, null, "it is already there; the option { replace = $true } replaces a file");
  }

  /** Returns a path at which the caller makes the content, for a target that is not there yet. */
  synchronized Path reserve() throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    return content;
  }

  synchronized OutputStream open() throws IOException {
    reserve();
    if (!Files.isRegularFile(target)) {
      return Files.newOutputStream(content, CREATE_NEW, WRITE);
    }
    createFolder();
    content = folder.resolve("new");
    hasHiddenRights = AccessRights.copyHidden(target, content, folder);
    OutputStream out = Files.newOutputStream(content);
    try {
      // On Windows the folder is no cover, so the rights must be there before the content.
      AccessRights.copyVisible(target, content);
    } catch (IOException e) {
      out.close();
      throw e;
    }
    return out;
  }

  /** Forces what has been written to the disk, if there is old content that it could cost. */
  void sync() throws IOException {
    if (Platform.isOnDisk(target) && Files.exists(target) && Files.size(content) != syncedSize) {
      syncedSize = Files.size(content);
      force(content, WRITE);
    }
  }

  /** Puts the content, whose stream must be closed, in the file's place. */
  synchronized void commit(boolean mayReplace) throws IOException {
    if (renameToNew()) {
      return;
    } else if (!mayReplace) {
      throw alreadyThere();
    } else if (!Files.isRegularFile(target, NOFOLLOW_LINKS)) {
      throw new IOException("it is no longer a plain file");
    }
    sync();
    if (!Objects.equals(folder.getParent(), target.getParent()) || !takeRights() || !rename()) {
      // Two contexts that overwrote one file at once would mix their content.
      synchronized (Draft.class) {
        overwrite();
      }
    }
  }

  private void createFolder() throws IOException {
    if (!hasFolder) {
      Folders.createPrivate(folder);
      hasFolder = true;
    }
  }

  private boolean renameToNew() throws IOException {
    try {
      return Folders.renameUnlessTaken(content, target);
    } catch (AtomicMoveNotSupportedException e) {
      Files.move(content, target);
      return true;
    }
  }

  private boolean takeRights() throws IOException {
    boolean hidden =
        hasHiddenRights != null
            ? hasHiddenRights
            : AccessRights.hasNoneHidden(target) && AccessRights.hasNoneHidden(content);
    return hidden && AccessRights.copyVisible(target, content);
  }

  /** Removes what is left of the draft. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    Folders.deleteIfPresent(content);
    if (hasFolder && !keepsBackup) {
      Folders.deleteIfPresent(folder);
    }
  }

  /** Returns false if the file is of a kind that cannot be renamed over, as a mount point is. */
  private boolean rename() throws IOException {
    try {
      Files.move(content, target, ATOMIC_MOVE, REPLACE_EXISTING);
    } catch (AtomicMoveNotSupportedException e) {
      return false;
    } catch (AccessDeniedException e) {
      if (!Platform.of(target).locksOpenFiles()) {
        throw e;
      }
      renameAside();
    } catch (FileSystemException e) {
      // The system's "busy" has no class of its own, and on disk its words may be translated.
      if (Platform.isOnDisk(target) || String.valueOf(e.getReason()).contains("busy")) {
        return false;
      }
      throw e;
    }
    syncFolder(Objects.requireNonNull(target.getParent()));
    return true;
  }

  /** Those who have the old file open go on reading it, as they do on other systems. */
  private void renameAside() throws IOException {
    // A file that is open outlives its deletion, and would keep the draft's folder from going.
    Path aside = Folders.hiddenName(Objects.requireNonNull(target.getParent()));
    Files.move(target, aside, ATOMIC_MOVE);
    try {
      Files.move(content, target, ATOMIC_MOVE);
    } catch (IOException e) {
      try {
        Files.move(aside, target, ATOMIC_MOVE);
      } catch (IOException stuck) {
        throw oldContentIsIn(aside, e);
      }
      throw e;
    }
    Files.delete(aside);
  }

  private void overwrite() throws IOException {
    // This shows that the file can be written before anything depends on it.
    Files.newByteChannel(target, WRITE).close();
    createFolder();
    Files.copy(target, backup);
    force(backup, WRITE);
    syncFolder(folder);
    keepsBackup = true;
    try {
      writeOverTarget(content);
    } catch (IOException e) {
      try {
        writeOverTarget(backup);
      } catch (IOException stuck) {
        throw oldContentIsIn(backup, e);
      }
      keepsBackup = false;
      throw e;
    }
    keepsBackup = false;
  }

  /** Cuts the file only at the end, so that putting the backup back needs no new room. */
  private void writeOverTarget(Path source) throws IOException {
    try (OutputStream out = Files.newOutputStream(target, WRITE)) {
      Files.copy(source, out);
    }
    if (Files.size(target) > Files.size(source)) {
      uninterrupted(target, WRITE, channel -> channel.truncate(Files.size(source)));
    }
    force(target, WRITE);
  }

  private static IOException oldContentIsIn(Path kept, IOException failure) {
    return new IOException(FileErrors.why(failure) + "; the old content is in " + kept, failure);
  }

  private static void syncFolder(Path folder) {
    try {
      force(folder, READ);
    } catch (IOException ignored) {
      // Not every system syncs folders. After a power cut the file is still whole, old or new.
    }
  }

  private static void force(Path file, OpenOption mode) throws IOException {
    if (Platform.isOnDisk(file)) {
      uninterrupted(file, mode, channel -> channel.force(true));
    }
  }

  private interface ChannelAction {
    void run(FileChannel channel) throws IOException;
  }

  /** An interrupt closes a file channel, and must not stop a replacement that is half done. */
  private static void uninterrupted(Path file, OpenOption mode, ChannelAction action)
      throws IOException {
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(file, mode)) {
      action.run(channel);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
