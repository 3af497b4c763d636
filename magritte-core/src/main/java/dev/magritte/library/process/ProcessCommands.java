package dev.magritte.library.process;

import static dev.magritte.runtime.call.Command.ANY;

import dev.magritte.library.support.Seconds;
import dev.magritte.library.time.Sleep;
import dev.magritte.runtime.Channel;
import dev.magritte.runtime.Frame;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.Status;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.channel.Capture;
import dev.magritte.runtime.channel.Channels;
import dev.magritte.runtime.channel.NullChannel;
import dev.magritte.value.Numbers;
import org.jspecify.annotations.Nullable;

/** Commands on channels, processes and time. */
public final class ProcessCommands {
  private ProcessCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "make-channel" -> Primitive.variadic(name, 0, 0, (p, args) -> new Channel(p.realm()));
      case "null" -> NullChannel.NULL;
      case "stdin" -> new Procedure(name, 0, 0, (p, args) -> p.finish(Channels.asValue(p.in())));
      case "stdout" ->
          new Procedure(
              name, 0, 0, (p, args) -> p.finish(Channels.asValue(Capture.outerOutput(p))));
      case "check" -> new Procedure(name, 0, 0, ProcessCommands::check);
      case "eof?" -> new Procedure(name, 0, 1, (p, args) -> p.push(new AtEnd(p, args)));
      case "buffer" -> Primitive.unary(name, (p, size) -> Buffer.of(Numbers.count(size)));
      case "fan" -> Fans.command(name);
      case "divert" -> Primitive.of(Usage.ofCaller(name, 1), Divert::new);
      case "broadcast" ->
          Primitive.of(ofCommands(name), (p, args) -> Workers.under(it -> new Broadcast(it, args)));
      case "interleave" ->
          Primitive.of(
              ofCommands(name), (p, args) -> Workers.under(it -> new Interleave(it, args)));
      case "zip-with" ->
          Primitive.of(
              Usage.ofCaller(name, 0),
              (p, args) -> Workers.under(it -> new ZipWith(it, new Callee(args, 0))));
      case "sleep" ->
          Primitive.unary(name, (p, time) -> new Sleep(Seconds.nanos(p.limits(), time)));
      case "sleep-forever" -> Primitive.variadic(name, 0, 0, (p, args) -> new SleepForever());
      case "timeout" -> new Procedure(Usage.ofCaller(name, 1), Timeout::start);
      case "select" ->
          new Procedure(
              new Usage(name, 0, ANY, Usage.Calls.CLAUSES),
              (p, args) -> p.push(new Select(p, args)));
      default -> null;
    };
  }

  private static Usage ofCommands(String name) {
    return new Usage(name, 1, ANY, Usage.Calls.functions(0, ANY));
  }

  private static void check(Proc p, Object[] args) {
    p.setStatus(Status.OK);
    p.checkOutput();
  }

  private static final class AtEnd extends Frame {
    private final Channel channel;

    AtEnd(Proc p, Object[] args) {
      channel = args.length == 0 ? p.in() : Channels.of(p, args[0]);
    }

    @Override
    protected void run(Proc p) {
      Status answer = channel.atEnd(p);
      if (answer != null) {
        p.leave(answer);
      }
    }
  }

  private static final class SleepForever extends Frame {
    @Override
    protected void run(Proc p) {
      if (p.out().awaitClose(p)) {
        p.checkOutput();
      }
    }
  }
}
