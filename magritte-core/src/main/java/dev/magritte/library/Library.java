package dev.magritte.library;

import dev.magritte.library.code.CodeCommands;
import dev.magritte.library.control.ConsoleCommands;
import dev.magritte.library.control.ControlCommands;
import dev.magritte.library.data.NumberCommands;
import dev.magritte.library.data.ObjectCommands;
import dev.magritte.library.data.PredicateCommands;
import dev.magritte.library.data.RowCommands;
import dev.magritte.library.data.ValueCommands;
import dev.magritte.library.encoding.EncodingCommands;
import dev.magritte.library.format.DateCommands;
import dev.magritte.library.format.FormatCommands;
import dev.magritte.library.process.ProcessCommands;
import dev.magritte.library.sort.SortCommands;
import dev.magritte.library.stream.FoldCommands;
import dev.magritte.library.stream.StageCommands;
import dev.magritte.library.stream.StreamCommands;
import dev.magritte.library.system.FileCommands;
import dev.magritte.library.system.SystemCommands;
import dev.magritte.library.table.TableCommands;
import dev.magritte.library.text.PatternCommands;
import dev.magritte.library.text.TextCommands;
import dev.magritte.library.time.TimeCommands;
import dev.magritte.runtime.call.Catalog;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the library's commands. Each is declared once, as a case of its group's {@code find}, and
 * is made on first use. So a first script loads only the commands that it has.
 */
public final class Library implements Catalog {
  /** The names of release 0.1.0. This list never changes; see {@link #isOriginal}. */
  private static final Set<String> ORIGINAL =
      Set.of(
          ("abs add all any append as-double bool buffer capture catch cd ceil check"
                  + " chunk close-file collect consume contains count count-by count-forever crash"
                  + " dec decr dir-object distinct div drain drop drop-while each ends-with"
                  + " enumerate eof? eq eval even exec exists exit false fan field filter flatten"
                  + " floor for format format-date from-csv from-json ge get getenv glob group-by"
                  + " gt has import inc incr into is-even is-odd iter join keys label last lazy le"
                  + " len list log lower lt make-channel matches max min mod mul ne nil not now"
                  + " nth null number odd open-file parse-date pow print produce put pwd quot rand"
                  + " rand-between range read read-lines read-text read-until reduce repeat"
                  + " repeat-forever replace repr retry reverse round run select size sleep"
                  + " sleep-forever slice sort sort-by split sqrt starts-with stdin stdout str sub"
                  + " sum take take-until take-while tap timeout times to-csv to-json trim true"
                  + " try type until upper watch while window with-variables words write-lines")
              .split(" ", -1));

  private static final Map<String, Object> MADE = new ConcurrentHashMap<>();
  private static final Library INSTANCE = new Library();

  private Library() {}

  /** Returns the library for code in the packages below this one. */
  public static Catalog catalog() {
    return INSTANCE;
  }

  /** Returns the command or value of that name, or null. */
  public static @Nullable Object find(String name) {
    Object found = MADE.get(name);
    if (found != null) {
      return found;
    }
    // Not computeIfAbsent: making a command of the prelude finds others.
    Object made = make(name);
    return made == null ? null : Objects.requireNonNullElse(MADE.putIfAbsent(name, made), made);
  }

  @Override
  public @Nullable Object apply(String name) {
    return find(name);
  }

  @Override
  public List<String> names() {
    return Manual.get().names();
  }

  @Override
  public boolean isOriginal(String name) {
    return ORIGINAL.contains(name);
  }

  /** The commonest groups come first, since a search loads each group that it passes. */
  private static @Nullable Object make(String name) {
    Object made = StreamCommands.find(name);
    made = made != null ? made : NumberCommands.find(name);
    made = made != null ? made : PredicateCommands.find(name);
    made = made != null ? made : FoldCommands.find(name);
    made = made != null ? made : ValueCommands.find(name);
    made = made != null ? made : TextCommands.find(name);
    made = made != null ? made : SortCommands.find(name);
    made = made != null ? made : ControlCommands.find(name, INSTANCE);
    made = made != null ? made : StageCommands.find(name);
    made = made != null ? made : ProcessCommands.find(name);
    made = made != null ? made : TimeCommands.find(name);
    made = made != null ? made : ConsoleCommands.find(name);
    made = made != null ? made : PatternCommands.find(name);
    made = made != null ? made : FormatCommands.find(name);
    made = made != null ? made : DateCommands.find(name);
    made = made != null ? made : RowCommands.find(name);
    made = made != null ? made : TableCommands.find(name);
    made = made != null ? made : EncodingCommands.find(name);
    made = made != null ? made : FileCommands.find(name);
    made = made != null ? made : SystemCommands.find(name);
    made = made != null ? made : CodeCommands.find(name, INSTANCE);
    return made != null ? made : ObjectCommands.find(name);
  }
}
