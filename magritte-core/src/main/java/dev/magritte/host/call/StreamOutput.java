package dev.magritte.host.call;

import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;
import dev.magritte.value.Values;
import java.util.Iterator;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Outputs a host's stream or iterator one element at a time, and closes it on every way out. */
final class StreamOutput extends Frame {
  private static final Object END = new Object();

  private final HostCall call;
  private final Object source;
  private final HostResource resource;
  private final HostCall.Body pull;
  private final HostCall.Then output = this::output;
  private @Nullable Iterator<?> iterator;
  private boolean ended;

  StreamOutput(HostCall call, Object source) {
    this.call = call;
    this.source = source;
    this.resource = new HostResource(source);
    HostCall.Body next = this::next;
    this.pull = call.blocking() ? () -> resource.use(next) : next;
  }

  @Override
  protected void run(Proc p) {
    do {
      if (ended) {
        p.leave(Status.OK);
      } else if (p.checkOutput()) {
        call.start(p, pull, output);
      }
    } while (p.isAt(this) && p.step());
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    call.close(p, resource);
    p.pop();
  }

  private @Nullable Object next() {
    if (iterator == null) {
      iterator =
          source instanceof BaseStream<?, ?> stream ? stream.iterator() : (Iterator<?>) source;
    }
    return iterator.hasNext() ? iterator.next() : END;
  }

  private Object output(Proc p, @Nullable Object element) {
    if (element != END) {
      return Values.fromJava(element);
    }
    // As in a try-with-resources, a failure to close after the last element is a crash.
    ended = true;
    return call.onThisThread().call(p, resource::close, (unused, nothing) -> Status.OK);
  }
}
