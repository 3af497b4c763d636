package dev.magritte.system.file;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import dev.magritte.system.io.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Gives a draft the owner, group, permissions and access control list of the file it replaces. */
final class AccessRights {
  /** A larger file is not worth copying for the sake of its attributes. */
  private static final long MOST_COPIED = 8 << 20;

  /** The owner comes last, since the others can no longer be set once a file is given away. */
  private static final List<String> ATTRIBUTES =
      List.of("posix:group", "posix:permissions", "acl:acl", "posix:owner", "acl:owner");

  /** The mark that {@code ls -l} puts after the mode of a file with an access control list. */
  private static final int ACL_MARK_COLUMN = 10;

  private AccessRights() {}

  /** Sets what Java can see, and tells whether the two files now agree in all of it. */
  static boolean copyVisible(Path old, Path draft) throws IOException {
    Set<String> views = old.getFileSystem().supportedFileAttributeViews();
    boolean same = true;
    for (String attribute : ATTRIBUTES) {
      if (views.contains(attribute.substring(0, attribute.indexOf(':')))) {
        Object wanted = Files.getAttribute(old, attribute);
        try {
          Files.setAttribute(draft, attribute, wanted);
        } catch (IOException | UnsupportedOperationException ignored) {
          // Some file systems fix the attribute for every file, so it may be right all the same.
        }
        same &= Objects.equals(wanted, Files.getAttribute(draft, attribute));
      }
    }
    return same;
  }

  /**
   * Tells whether a draft, which does not exist yet, will have the old file's hidden access control
   * list and no other. It may create the draft with the old content, as only a copy takes the list.
   */
  static boolean copyHidden(Path old, Path draft, Path draftFolder) throws IOException {
    if (!Platform.hidesAcls(old)) {
      return true;
    }
    boolean posix = Platform.hasPosixAcls();
    boolean keepsOwn = (posix && tryCopy(old, draft)) || !mayHaveAcl(old);
    // A list that the draft inherits from its folder can give no more than the group has.
    boolean harmless = posix && !favoursGroup(Files.getPosixFilePermissions(old));
    return keepsOwn && (harmless || !mayHaveAcl(draftFolder));
  }

  /** Tells whether a file surely has no hidden access control list. */
  static boolean hasNoneHidden(Path real) {
    return !Platform.hidesAcls(real) || !mayHaveAcl(real);
  }

  private static boolean tryCopy(Path old, Path draft) {
    try {
      if (Files.size(old) > MOST_COPIED) {
        return false;
      }
      Files.copy(old, draft, COPY_ATTRIBUTES);
      return true;
    } catch (IOException unreadableOrNoRoom) {
      return false;
    }
  }

  private static boolean favoursGroup(Set<PosixFilePermission> mode) {
    return (mode.contains(GROUP_READ) && !mode.contains(OTHERS_READ))
        || (mode.contains(GROUP_WRITE) && !mode.contains(OTHERS_WRITE))
        || (mode.contains(GROUP_EXECUTE) && !mode.contains(OTHERS_EXECUTE));
  }

  /** Java has no call that tells, so this asks {@code ls}. Without an answer, it assumes so. */
  private static boolean mayHaveAcl(Path real) {
    ProcessBuilder ls = new ProcessBuilder("/bin/ls", "-ldn", real.toString());
    ls.environment().clear();
    try (InputStream line = ls.redirectError(Redirect.DISCARD).start().getInputStream()) {
      byte[] mode = line.readNBytes(ACL_MARK_COLUMN + 1);
      // A dot marks a security label alone, and any other mark may stand for a list.
      return mode.length <= ACL_MARK_COLUMN || " .".indexOf(mode[ACL_MARK_COLUMN]) < 0;
    } catch (IOException e) {
      return true;
    }
  }
}
