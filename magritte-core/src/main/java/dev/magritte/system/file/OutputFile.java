package dev.magritte.system.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Platform;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** A file that a script may write. A plain file is replaced through a {@link Draft}. */
final class OutputFile {
  private final Path real;
  private final WriteMode mode;
  private final boolean gzip;
  private final boolean regular;
  private final @Nullable Draft draft;
  private final FileHandle handle;

  /** Makes the checks that can be made without opening anything. */
  OutputFile(Path real, String name, WriteMode mode, boolean gzip) {
    this.real = real;
    this.mode = mode;
    this.gzip = gzip;
    Path folder = real.getParent();
    if (folder == null || Files.isDirectory(real)) {
      throw FileErrors.cannot("write", name, "it is a folder");
    } else if (Platform.of(real).withSlashes(name).endsWith("/") || !Files.isDirectory(folder)) {
      throw FileErrors.cannot("write", name, "there is no such folder");
    }
    boolean exists = Files.exists(real, NOFOLLOW_LINKS);
    boolean hasRoomBeside = Files.isWritable(folder);
    if (exists && !Files.isWritable(real)) {
      throw FileErrors.cannot("write", name, "permission denied");
    } else if (!hasRoomBeside && (!exists || !Platform.isOnDisk(real))) {
      throw FileErrors.cannot("write", name, "permission to make files in its folder is denied");
    }
    regular = !exists || Files.isRegularFile(real, NOFOLLOW_LINKS);
    if (exists && regular && mode == WriteMode.CREATE) {
      throw FileErrors.cannot("write", name, Draft.alreadyThere());
    } else if (gzip && (!regular || mode == WriteMode.APPEND)) {
      throw FileErrors.cannot("write", name, "the option 'gzip' is for writing a whole plain file");
    }
    handle = new FileHandle(real, regular);
    draft =
        regular && mode != WriteMode.APPEND
            ? new Draft(real, hasRoomBeside ? folder : Folders.system())
            : null;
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
    OutputStream out = draft != null ? draft.open() : handle.append();
    return gzip ? new GZIPOutputStream(out, Compression.BUFFER) : out;
  }

  /** Does the slow part of {@link #commit} beforehand, on a thread that may block. */
  void sync() throws IOException {
    if (draft != null) {
      draft.sync();
    }
  }

  /** Puts the draft, whose stream must be closed, in the file's place. */
  void commit() throws IOException {
    if (draft != null) {
      draft.commit(mode == WriteMode.REPLACE);
    }
  }

  /** Closes the file, and removes what is left of its draft. */
  void release() throws IOException {
    handle.close();
    if (draft != null) {
      draft.close();
    }
  }
}
