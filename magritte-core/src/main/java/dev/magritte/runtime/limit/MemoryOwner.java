package dev.magritte.runtime.limit;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a limit on memory applies to. An object with a field of this type belongs to that owner. */
public interface MemoryOwner extends Unmeasured {
  /** Returns where a count of its memory starts. */
  List<@Nullable Object> roots();
}
