package dev.magritte.system;

import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Signal;
import dev.magritte.runtime.Status;

/** Outputs the values of a file. */
final class FileReading extends Frame {
  private final Bell bell;
  private final Inflow values;
  private final String waiting;

  FileReading(Proc p, ByteSource file, Decoding decoding) {
    bell = new Bell(p.realm());
    values = new Inflow(file, decoding, p.realm().host().executor(), p.limits(), bell::ringSoon);
    waiting = "to read from file " + Grants.quote(file.name());
  }

  @Override
  protected void run(Proc p) {
    Object value;
    do {
      value = values.poll();
      if (value == null) {
        bell.awaitWhileWanted(p, waiting, true);
        return;
      } else if (value == Channel.END) {
        p.leave(Status.OK);
        return;
      }
    } while (p.write(value) && p.step());
  }

  @Override
  protected void unwind(Proc p, Signal signal) {
    values.close();
    p.pop();
  }
}
