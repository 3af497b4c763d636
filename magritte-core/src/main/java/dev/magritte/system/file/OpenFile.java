package dev.magritte.system.file;

import com.google.common.collect.Lists;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.PerRealm;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.call.SystemAccess;
import dev.magritte.system.io.FileErrors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A channel to or from a file. Unlike a pipe, it may stay open after its last user has left. */
public abstract class OpenFile extends Channel {
  private static final PerRealm<List<OpenFile>> OPEN = realm -> new ArrayList<>();

  final String path;

  /** The process that called {@code open-file}; null for the file of a redirect. */
  private @Nullable Proc opener;

  /** The files that are open in the realm, oldest first. */
  final List<OpenFile> openFiles;

  private final AutoCloseable leftOpen;
  private boolean closesWhenLeft;
  private @Nullable PendingWakeup wakeup;

  OpenFile(Realm realm, String path) {
    super(realm, "file " + FileErrors.quote(path));
    this.path = path;
    this.leftOpen =
        new AutoCloseable() {
          @Override
          public void close() {
            closeForRealm();
          }

          @Override
          public String toString() {
            return name();
          }
        };
    realm.own(leftOpen);
    openFiles = realm.part(OPEN);
    openFiles.add(this);
  }

  /** Opens a file that closes when its redirect ends. */
  public static Channel forRedirect(Proc p, String path, SystemAccess.Mode mode) {
    WriteMode writing = mode == SystemAccess.Mode.APPEND ? WriteMode.APPEND : WriteMode.REPLACE;
    OpenFile file =
        mode == SystemAccess.Mode.READ
            ? FileSource.forRedirect(p, path)
            : new FileSink(p, path, writing);
    return file.closeWhenLeft();
  }

  /** Makes it close when the last process that is registered with it leaves. */
  public final OpenFile closeWhenLeft() {
    closesWhenLeft = true;
    return this;
  }

  /** Lets {@code p} find it again by its path. */
  public final OpenFile openedBy(Proc p) {
    opener = p;
    return this;
  }

  /** Finds only the caller's own files, as another process would take a closing for the end. */
  public static OpenFile lastOpened(Proc p, String path) {
    for (OpenFile file : Lists.reverse(p.realm().part(OPEN))) {
      if (file.opener == p && file.path.equals(path)) {
        return file;
      }
    }
    throw FileErrors.cannot("close", path, "this process has no file open by that name");
  }

  /** Closes it at the script's request, and returns the command's result. */
  public abstract Object closeFile();

  final boolean closesWhenLeft() {
    return closesWhenLeft;
  }

  /** Closes a file that is still open when its realm ends. */
  abstract void closeForRealm();

  /** Closes the channel, so that the realm need not close the file at its end. */
  final void markClosed() {
    realm().disown(leftOpen);
    openFiles.remove(this);
    close();
    waitersChanged();
  }

  /** A process that waits here waits for another thread, so it is in no deadlock. */
  @Override
  protected final void waitersChanged() {
    if (wakeup != null) {
      wakeup.end();
    }
    Proc waiting = firstWaiting();
    wakeup = waiting == null ? null : PendingWakeup.work(waiting);
  }
}
