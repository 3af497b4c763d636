package dev.magritte.library;

import static dev.magritte.runtime.Command.ANY;

import dev.magritte.runtime.Builtin;
import dev.magritte.runtime.Capture;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Primitive;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Realm;
import dev.magritte.runtime.Status;
import dev.magritte.value.Numbers;

/** Commands on channels, processes and time. */
final class ProcessCommands {
  static final String NAMES =
      "make-channel null stdin stdout check eof? buffer fan sleep sleep-forever timeout select";

  private ProcessCommands() {}

  static Object make(String name) {
    return switch (name) {
      case "make-channel" ->
          Primitive.variadic(name, 0, 0, (p, args) -> new Channel(p.process().realm()));
      case "null" -> Realm.NULL_CHANNEL;
      case "stdin" -> new Builtin(name, 0, 0, (p, args) -> p.finish(p.in()));
      case "stdout" -> new Builtin(name, 0, 0, (p, args) -> p.finish(Capture.outerOutput(p)));
      case "check" -> new Builtin(name, 0, 0, ProcessCommands::check);
      case "eof?" -> new Builtin(name, 0, 1, (p, args) -> p.push(new AtEnd(p, args)));
      case "buffer" ->
          new Builtin(name, 1, 1, (p, args) -> p.push(Buffer.of(Numbers.count(args[0]))));
      case "fan" -> new Builtin(name, 2, ANY, (p, args) -> p.push(new Fan(args)));
      case "sleep" -> new Builtin(name, 1, 1, (p, args) -> p.push(new Sleep(p, args[0])));
      case "sleep-forever" -> new Builtin(name, 0, 0, (p, args) -> p.push(new SleepForever()));
      case "timeout" -> new Builtin(name, 2, ANY, Timeout::start);
      case "select" -> new Builtin(name, 0, ANY, (p, args) -> p.push(new Select(p, args)));
      default -> throw Library.unknown(name);
    };
  }

  private static void check(Proc p, Object[] args) {
    p.setStatus(Status.OK);
    p.checkOutput();
  }

  private static final class AtEnd extends Frame {
    private final Channel channel;

    AtEnd(Proc p, Object[] args) {
      channel = args.length == 0 ? p.in() : Channel.of(p, args[0]);
    }

    @Override
    protected void run(Proc p) {
      Status answer = p.atEnd(channel);
      if (answer != null) {
        p.leave(answer);
      }
    }
  }

  private static final class SleepForever extends Frame {
    @Override
    protected void run(Proc p) {
      if (p.awaitClose(p.out())) {
        p.checkOutput();
      }
    }
  }
}
