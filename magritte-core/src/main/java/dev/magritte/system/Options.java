package dev.magritte.system;

import dev.magritte.diagnostics.Spelling;
import dev.magritte.text.TextInput;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Values;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A command's arguments, split into an optional first environment of options and the rest. */
final class Options {
  private final String command;
  private final @Nullable Object given;
  final Object[] rest;

  Options(String command, Object[] args, String... known) {
    this.command = command;
    this.given = args.length > 0 && Environments.is(args[0]) ? args[0] : null;
    this.rest = given == null ? args : Arrays.copyOfRange(args, 1, args.length);
    for (String key : given == null ? List.<String>of() : Environments.keys(given)) {
      if (!List.of(known).contains(key)) {
        String hint = Spelling.suggestion(key, List.of(known));
        throw new Crash(
            "'%s' has no option '%s'%s"
                .formatted(
                    command, key, hint.isEmpty() ? "; it has " + String.join(", ", known) : hint));
      }
    }
  }

  @Nullable Object get(String key) {
    return given == null ? null : Environments.find(given, key);
  }

  /** Returns the one argument after the options. */
  Object only(String what) {
    if (rest.length != 1) {
      throw new Crash("'" + command + "' takes " + what + ", after any options in { … }");
    }
    return rest[0];
  }

  @Nullable Charset encoding() {
    Object name = get("encoding");
    Charset encoding = name == null ? null : TextInput.encoding(name.toString());
    if (name != null && encoding == null) {
      throw wrong("encoding", "an encoding's name, such as utf-8 or windows-1252", name);
    }
    return encoding;
  }

  Crash wrong(String key, String wanted, Object found) {
    return new Crash(
        "the option '%s' of '%s' must be %s, not %s"
            .formatted(key, command, wanted, Values.describe(found)));
  }
}
