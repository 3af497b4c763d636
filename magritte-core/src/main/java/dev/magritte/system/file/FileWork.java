package dev.magritte.system.file;

import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.call.Blocking;
import dev.magritte.system.io.FileErrors;
import dev.magritte.value.Crash;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;

/** Work on files that runs on the executor. Once its process has been stopped, so has the work. */
final class FileWork extends Blocking<Object> {
  private final String verb;
  private final String name;
  private final Callable<Object> body;

  /** The body returns the command's result. Its failure reads "cannot VERB 'NAME': …". */
  FileWork(String verb, String name, Callable<Object> body) {
    super("to " + verb + " " + FileErrors.quote(name));
    this.verb = verb;
    this.name = name;
    this.body = body;
  }

  /** A body calls this between small pieces of its work. */
  static void checkStop() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  @Override
  protected synchronized Object work() throws Exception {
    checkStop();
    return body.call();
  }

  @Override
  protected Crash explain(Throwable thrown) {
    return FileErrors.cannot(verb, name, thrown);
  }

  /** Waits for the interrupted work, so that nothing changes or is left behind after the stop. */
  @Override
  protected synchronized void unwind(Proc p, Signal signal) {
    p.pop();
  }
}
