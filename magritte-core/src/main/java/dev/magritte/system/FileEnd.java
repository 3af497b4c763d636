package dev.magritte.system;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.PendingWakeup;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A channel to or from a file. It stays open until it is told otherwise, or its realm ends. */
abstract class FileEnd extends Channel {
  final String path;

  /** The process that called {@code open-file}; null for the file of a redirect. */
  @Nullable Proc opener;

  private final List<FileEnd> openFiles;
  private final AutoCloseable leftOpen;
  private boolean closesWhenLeft;
  private @Nullable PendingWakeup wakeup;

  FileEnd(Realm realm, String path) {
    super(realm);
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
    openFiles = Workspace.of(realm).openFiles;
    openFiles.add(this);
  }

  /** Makes it close when the last process that is registered with it leaves. */
  final void closeWhenLeft() {
    closesWhenLeft = true;
  }

  final boolean closesWhenLeft() {
    return closesWhenLeft;
  }

  /** Closes a file that is still open when its realm ends. */
  abstract void closeForRealm();

  /** Closes the channel, and takes the file off the realm's hands. */
  final void markClosed() {
    realm().disown(leftOpen);
    openFiles.remove(this);
    close();
    waitersChanged();
  }

  @Override
  public final String name() {
    return "file " + Grants.quote(path);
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
