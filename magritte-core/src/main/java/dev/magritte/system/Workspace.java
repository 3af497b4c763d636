package dev.magritte.system;

import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.Provider;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A context's place among the files: its grants and its working folder. */
public final class Workspace {
  private static final PerRealm<Workspace> OF_REALM = Workspace::new;

  final Grants grants;
  final Fence fence;

  /** The files that are open, oldest first. */
  final List<FileEnd> openFiles = new ArrayList<>();

  private Path folder;

  private Workspace(Realm realm) {
    grants =
        Provider.of(realm).system() instanceof Grants given ? given : new Grants.Builder().build();
    fence = new Fence(grants);
    folder = fence.start;
  }

  public static Workspace of(Proc p) {
    return of(p.realm());
  }

  static Workspace of(Realm realm) {
    return realm.part(OF_REALM);
  }

  public boolean exists(String name) {
    return Files.exists(toRead(name));
  }

  public void changeFolder(String name) {
    folder = toEnter(name);
  }

  /** Returns the working folder's path, which a script that has no use for it does not learn. */
  public String showFolder() {
    if (grants.readable.isEmpty() && grants.writable.isEmpty() && !grants.allPrograms) {
      throw Grants.refusal("see the working folder", "allowRead(folder)", "files");
    }
    return folder.toString();
  }

  Path folder() {
    return folder;
  }

  Path toRead(String name) {
    return fence.toRead(folder, name);
  }

  Path toWrite(String name) {
    return fence.toWrite(folder, name);
  }

  /** Returns the real path of a folder that may become a working folder. */
  Path toEnter(String name) {
    Path real = fence.resolve(folder, name);
    if (!fence.isGranted(real) && !real.equals(fence.start)) {
      throw Grants.refusal("enter " + Grants.quote(name), "allowRead(folder)", "files");
    }
    if (!Files.isDirectory(real)) {
      String why = Files.exists(real) ? "it is not a folder" : "there is no such folder";
      throw FileErrors.cannot("enter", name, why);
    }
    return real;
  }
}
