package dev.magritte.system.grants;

import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Provider;
import dev.magritte.system.io.FileErrors;
import java.nio.file.Files;
import java.nio.file.Path;

/** A context's place among the files: its grants and its working folder. */
public final class Workspace {
  private static final PerRealm<Workspace> OF_REALM = Workspace::new;

  public final Grants grants;
  public final GrantedFolders folders;

  private Path folder;

  private Workspace(Realm realm) {
    grants = ((Grants.Holder) Provider.of(realm).system()).grants();
    folders = new GrantedFolders(grants);
    folder = folders.start;
  }

  public static Workspace of(Proc p) {
    return p.realm().part(OF_REALM);
  }

  public void changeFolder(String name) {
    folder = toEnter(name);
  }

  /** Takes the working folder of another realm of the same engine. */
  public void inheritFolder(Path working) {
    folder = working;
  }

  /** Returns the working folder's path. A script with no grant on files may not learn it. */
  public String showFolder() {
    if (grants.readable.isEmpty() && grants.writable.isEmpty() && !grants.allPrograms) {
      throw Grants.refusal("see the working folder", "allowRead(folder)", "files");
    }
    return folder.toString();
  }

  public Path folder() {
    return folder;
  }

  /** Returns the real path of what {@code name} means, if it may be read. */
  public Path toRead(String name) {
    return folders.readable(folders.resolve(folder, name), name);
  }

  /** Returns the real path of what {@code name} means, if it may be written. */
  public Path toWrite(String name) {
    return folders.writable(folders.resolve(folder, name), name);
  }

  /** Returns the path of a name that may be deleted or moved. A link at its end is not followed. */
  public Path toChange(String name) {
    Path given = GrantedFolders.join(folder, name);
    Path parent = given.getParent();
    String last = String.valueOf(given.getFileName());
    if (parent == null || last.equals(".") || last.equals("..")) {
      throw FileErrors.cannot("change", name, "the path must end in a name");
    }
    return folders.changeable(folders.resolve(parent, ".").resolve(last), name);
  }

  /** Returns the real path of a folder that may become a working folder. */
  public Path toEnter(String name) {
    Path real = folders.resolve(folder, name);
    if (!folders.isGranted(real) && !real.equals(folders.start)) {
      throw Grants.refusal("enter " + FileErrors.quote(name), "allowRead(folder)", "files");
    }
    if (!Files.isDirectory(real)) {
      String why = Files.exists(real) ? "it is not a folder" : "there is no such folder";
      throw FileErrors.cannot("enter", name, why);
    }
    return real;
  }
}
