package dev.magritte.runtime.scope;

import dev.magritte.common.Location;
import dev.magritte.common.MagritteException;
import dev.magritte.common.MagritteException.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes the errors that a host sees, with the calls that led to them. */
public final class StackTraces {
  public static final int MOST_LINES = 50;

  private StackTraces() {}

  public static MagritteException error(
      Kind kind, String reason, @Nullable Location exact, Trail trail, @Nullable Throwable cause) {
    List<Site> calls = trail.calls();
    List<String> stack = new ArrayList<>();
    for (int i = 0; i < calls.size(); i++) {
      String function = calls.get(i).function();
      boolean hasCaller = i + 1 < calls.size();
      if (stack.size() == MOST_LINES) {
        stack.add("and " + (calls.size() - i) + " more");
        break;
      } else if (hasCaller) {
        String callee = function == null ? calls.get(i).location().source().name() : function;
        stack.add("in " + callee + ", called at " + calls.get(i + 1).location());
      } else if (function != null) {
        stack.add("in " + function);
      }
    }
    Location at = exact != null || calls.isEmpty() ? exact : calls.get(0).location();
    return new MagritteException(kind, reason, at, stack, cause);
  }
}
