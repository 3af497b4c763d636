package dev.magritte.library.system;

import dev.magritte.library.support.Options;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Callee;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.channel.Channels;
import dev.magritte.system.io.Marshalling;
import dev.magritte.system.io.OsText;
import dev.magritte.system.program.Launch;
import dev.magritte.system.program.Launch.Port;
import dev.magritte.value.Environments;
import java.nio.file.Path;
import java.util.List;

/** {@code run [OPTIONS] NAME ARGUMENTS…}. */
final class Run {
  static final Usage USAGE =
      new Usage("run", 1, Command.ANY).withOptions("in out err result env dir encoding");

  private Run() {}

  static void start(Proc p, Object[] args) {
    Options options = new Options(p, USAGE, args);
    List<Object> words = options.rest(1, Integer.MAX_VALUE, "NAME ARGUMENTS…");
    Launch launch = new Launch(p, OsText.name(p, words.get(0)));
    launch.connect(port(p, options, "in"), port(p, options, "out"), options.encoding());
    Object dir = options.value("dir");
    if (dir != null) {
      launch.changeFolder(OsText.name(p, dir));
    }
    Object env = options.value("env");
    if (env != null && !Environments.is(env)) {
      throw options.wrong("env", "an environment");
    } else if (env != null) {
      for (String key : Environments.keys(env)) {
        launch.setVariable(p, key, Environments.find(env, key));
      }
    }
    Path file = launch.locate();
    Object err = options.value("err");
    if (err != null) {
      routeErrors(p, launch, options, err);
    }
    if (options.flag("result", false)) {
      ProgramResult.enter(p, launch, err == null, "text".equals(options.value("out")));
    }
    launch.start(p, file, words.subList(1, words.size()).toArray());
  }

  private static void routeErrors(Proc p, Launch launch, Options options, Object choice) {
    if (choice.equals("out")) {
      launch.mergeErrorsIntoOutput();
    } else if (choice.equals("inherit")) {
      launch.inheritErrors();
    } else if (Channels.is(choice)) {
      launch.sendErrorsTo(Channels.of(p, choice));
    } else {
      throw options.wrong(
          "err", "out, inherit or a channel, such as $null or a file from 'open-file'");
    }
  }

  private static Port port(Proc p, Options options, String key) {
    Object choice = options.value(key);
    if (choice == null) {
      return Port.USUAL;
    } else if (choice.equals("inherit")) {
      return new Port(null, null, false);
    }
    Marshalling named = choice instanceof String word ? Marshalling.named(word) : null;
    if (named != null) {
      boolean asItIs =
          named == Marshalling.BYTES || (named == Marshalling.TEXT && key.equals("in"));
      return new Port(named, null, asItIs);
    } else if (choice instanceof String || !Callee.isCallable(p.realm(), choice)) {
      throw options.wrong(key, "lines, nul, json, text, bytes, inherit or a function");
    }
    return new Port(Marshalling.LINES, new Callee(choice), false);
  }
}
