package dev.magritte.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The library's names. Each command is made on first use. A group's {@code NAMES} is a constant
 * that the Java compiler copies here, so a first script loads only the groups that it uses.
 */
public final class Library {
  private enum Group {
    NUMBERS(NumberCommands.NAMES),
    TESTS(TestCommands.NAMES),
    STREAMS(StreamCommands.NAMES),
    FOLDS(FoldCommands.NAMES),
    STAGES(StageCommands.NAMES),
    VALUES(ValueCommands.NAMES),
    TEXT(TextCommands.NAMES),
    CONTROL(ControlCommands.NAMES),
    PROCESSES(ProcessCommands.NAMES),
    PRELUDE(Prelude.NAMES),
    CONSOLE(ConsoleCommands.NAMES),
    PATTERNS(PatternCommands.NAMES),
    DATES(DateCommands.NAMES),
    FORMATS(FormatCommands.NAMES),
    FILES(FileCommands.NAMES),
    SYSTEM(SystemCommands.NAMES),
    CODE(CodeCommands.NAMES),
    OBJECTS(ObjectCommands.NAMES);

    private final String names;

    Group(String names) {
      this.names = " " + names + " ";
    }
  }

  private static final Map<String, Object> MADE = new ConcurrentHashMap<>();

  private Library() {}

  /** Returns the command or value of that name, or null. */
  public static @Nullable Object find(String name) {
    Object found = MADE.get(name);
    if (found != null || name.indexOf(' ') >= 0) {
      return found;
    }
    String word = " " + name + " ";
    for (Group group : Group.values()) {
      if (!name.isEmpty() && group.names.contains(word)) {
        // Not computeIfAbsent: making a command of the prelude finds others.
        Object made = make(group, name);
        Object earlier = MADE.putIfAbsent(name, made);
        return earlier != null ? earlier : made;
      }
    }
    return null;
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Group group : Group.values()) {
      if (!group.names.isBlank()) {
        names.addAll(List.of(group.names.strip().split(" ", -1)));
      }
    }
    return names;
  }

  /** For the default of a group's switch. */
  static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(name + " is listed, but not defined");
  }

  private static Object make(Group group, String name) {
    return switch (group) {
      case NUMBERS -> NumberCommands.make(name);
      case TESTS -> TestCommands.make(name);
      case STREAMS -> StreamCommands.make(name);
      case FOLDS -> FoldCommands.make(name);
      case STAGES -> StageCommands.make(name);
      case VALUES -> ValueCommands.make(name);
      case TEXT -> TextCommands.make(name);
      case CONTROL -> ControlCommands.make(name);
      case PROCESSES -> ProcessCommands.make(name);
      case PRELUDE -> Prelude.make(name);
      case CONSOLE -> ConsoleCommands.make(name);
      case PATTERNS -> PatternCommands.make(name);
      case DATES -> DateCommands.make(name);
      case FORMATS -> FormatCommands.make(name);
      case FILES -> FileCommands.make(name);
      case SYSTEM -> SystemCommands.make(name);
      case CODE -> CodeCommands.make(name);
      case OBJECTS -> ObjectCommands.make(name);
    };
  }
}
