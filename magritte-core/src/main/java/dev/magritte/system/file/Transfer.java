package dev.magritte.system.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.io.MoreFiles;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.system.grants.Workspace;
import dev.magritte.system.io.FileErrors;
import dev.magritte.system.io.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.ByteChannel;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;

/**
 * One {@code copy-file} or {@code move-file}. What is copied goes through a {@link Draft}.
 *
 * <p>A script whose grants have an edge may not put a link anywhere. A path is checked before it is
 * opened, and a link that took a folder's place between the two would lead past the check.
 */
public final class Transfer {
  private final Compression compression;
  private final String targetName;
  private final Path target;
  private final boolean replaces;
  private final boolean moves;
  private final boolean mayPlaceLinks;

  private Transfer(Proc p, String from, String to, boolean replaces, boolean moves) {
    Workspace workspace = Workspace.of(p);
    Path folder = workspace.folder();
    boolean goesInside =
        Platform.of(folder).withSlashes(to).endsWith("/")
            || Files.isDirectory(workspace.toWrite(to));
    this.targetName =
        goesInside ? FileNames.join(folder, List.of(to, FileNames.last(folder, from))) : to;
    this.target = moves ? workspace.toChange(targetName) : workspace.toWrite(targetName);
    this.compression = new Compression(p.limits());
    this.replaces = replaces;
    this.moves = moves;
    this.mayPlaceLinks = workspace.folders.isUnconfined(target);
  }

  public static Frame copy(Proc p, String from, String to, boolean replaces, boolean recursive) {
    ReadablePath source = ReadablePath.of(p, from);
    Transfer transfer = new Transfer(p, from, to, replaces, false);
    // "a.zip/" stands for the entries, and "a.zip" for the file.
    boolean unpacks = from.endsWith("/") && recursive;
    ReadablePath chosen = unpacks ? source.asFolder() : source;
    return transfer.work("copy", from, () -> chosen.use(path -> transfer.copy(path, recursive)));
  }

  public static Frame move(Proc p, String from, String to, boolean replaces) {
    Workspace workspace = Workspace.of(p);
    // Moving a file out of a folder that may only be written would make it readable.
    Path source = workspace.folders.readable(workspace.toChange(from), from);
    Transfer transfer = new Transfer(p, from, to, replaces, true);
    return transfer.work("move", from, () -> transfer.move(source));
  }

  private Frame work(String verb, String from, Callable<Object> body) {
    return new FileWork(verb + " " + FileErrors.quote(from) + " to", targetName, body);
  }

  private Status copy(Path source, boolean recursive) throws IOException {
    if (!recursive && Files.isDirectory(source)) {
      throw new IOException("it is a folder; the option { recursive = $true } copies one");
    }
    boolean isTaken = check(source);
    Path parent = Objects.requireNonNull(target.getParent());
    try (Draft draft = new Draft(target, parent)) {
      if (isTaken) {
        try (OutputStream out = draft.open()) {
          copyBytes(source, out);
        }
      } else {
        copyTree(source, draft.reserve());
      }
      FileWork.checkStop();
      draft.commit(replaces && Files.isRegularFile(source, NOFOLLOW_LINKS));
    }
    return Status.OK;
  }

  private Status move(Path source) throws IOException {
    boolean isTaken = check(source);
    refuseLinks(source);
    try {
      if (isTaken) {
        Files.move(source, target, ATOMIC_MOVE, REPLACE_EXISTING);
      } else if (!Folders.renameUnlessTaken(source, target)) {
        throw Draft.alreadyThere();
      }
    } catch (AtomicMoveNotSupportedException otherDisk) {
      copy(source, true);
      Folders.deleteTree(source, FileWork::checkStop);
    }
    return Status.OK;
  }

  /** Refuses what cannot be done, and tells whether there is a file to replace. */
  private boolean check(Path source) throws IOException {
    Path parent = target.getParent();
    if (!Files.exists(source, NOFOLLOW_LINKS)) {
      throw new NoSuchFileException(source.toString());
    } else if (parent == null || !Files.isDirectory(parent)) {
      throw new IOException("there is no folder for it; 'make-folder' makes one");
    } else if (source.getFileSystem().equals(target.getFileSystem()) && target.startsWith(source)) {
      throw new IOException(
          target.equals(source) ? "they are the same" : "one is inside the other");
    } else if (!Files.exists(target, NOFOLLOW_LINKS)) {
      return false;
    } else if (!Files.isRegularFile(source, NOFOLLOW_LINKS)
        || !Files.isRegularFile(target, NOFOLLOW_LINKS)) {
      throw new IOException("it is already there, and only a plain file can replace a plain file");
    } else if (!replaces) {
      throw Draft.alreadyThere();
    } else if (!Files.isWritable(target)) {
      throw new AccessDeniedException(targetName);
    }
    return true;
  }

  private void refuseLinks(Path path) throws IOException {
    FileWork.checkStop();
    if (!mayPlaceLinks && Platform.linkTarget(path) != null) {
      throw new IOException(
          FileErrors.quote(Glob.nameOf(path))
              + " is a link, which only a script that may read and write every folder can place");
    } else if (!mayPlaceLinks && Files.isDirectory(path)) {
      for (Path entry : MoreFiles.listFiles(path)) {
        refuseLinks(entry);
      }
    }
  }

  private void copyTree(Path from, Path to) throws IOException {
    FileWork.checkStop();
    Path linked = Platform.linkTarget(from);
    if (linked != null) {
      refuseLinks(from);
      Files.createSymbolicLink(to, linked);
      return;
    } else if (Files.isDirectory(from)) {
      Files.createDirectory(to, permissionsOf(from, to));
      for (Path entry : MoreFiles.listFiles(from)) {
        copyTree(entry, child(to, Glob.nameOf(entry)));
      }
    } else if (Files.isRegularFile(from)) {
      copyFile(from, to);
    } else {
      throw new IOException(FileErrors.quote(Glob.nameOf(from)) + " is no plain file or folder");
    }
    if (moves) {
      Files.setLastModifiedTime(to, Files.getLastModifiedTime(from));
    }
  }

  private void copyFile(Path from, Path to) throws IOException {
    try (ByteChannel out =
        Files.newByteChannel(to, Set.of(CREATE_NEW, WRITE), permissionsOf(from, to))) {
      copyBytes(from, Channels.newOutputStream(out));
      if (moves && out instanceof FileChannel onDisk) {
        // The original is about to be deleted.
        onDisk.force(true);
      }
    }
  }

  private void copyBytes(Path from, OutputStream out) throws IOException {
    byte[] buffer = new byte[Compression.BUFFER];
    try (InputStream in = ReadablePath.read(from, compression)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        FileWork.checkStop();
        out.write(buffer, 0, count);
      }
    }
  }

  /** A zip's entry may have a name that means another folder here. */
  private static Path child(Path folder, String name) throws IOException {
    Path child = folder.resolve(name);
    if (!folder.equals(child.getParent()) || !child.normalize().equals(child)) {
      throw new IOException(FileErrors.quote(name) + " cannot be a file's name");
    }
    return child;
  }

  /** A copy is no more open than its original. Its owner must be able to fill a folder. */
  private static FileAttribute<?>[] permissionsOf(Path from, Path to) throws IOException {
    if (!Folders.hasPermissions(from) || !Folders.hasPermissions(to)) {
      return new FileAttribute<?>[0];
    }
    Set<PosixFilePermission> mode = new HashSet<>(Files.getPosixFilePermissions(from));
    if (Files.isDirectory(from)) {
      mode.addAll(Folders.PRIVATE);
    }
    return new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(mode)};
  }
}
