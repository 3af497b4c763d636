package dev.magritte.jsr223;

import com.google.common.collect.MapMaker;
import dev.magritte.Context;
import dev.magritte.Engine;
import dev.magritte.Script;
import dev.magritte.common.Source;
import java.util.Map;
import javax.script.Bindings;
import org.jspecify.annotations.Nullable;

/**
 * Compiles texts with the macros that earlier texts of the same bindings defined. The macros are in
 * a context that only compiles, and so does not keep the bindings from being collected.
 * Thread-safe.
 */
final class LastingMacros {
  /** It is made on first need, because loading Guava would slow the first evaluation. */
  private volatile @Nullable Map<Bindings, Context> compilers;

  Script compile(Engine engine, Source source, Bindings bindings) {
    Map<Bindings, Context> all = compilers;
    Context compiler = all == null ? null : all.get(bindings);
    if (compiler == null && source.text().contains("@macro")) {
      compiler = compilers().computeIfAbsent(bindings, unused -> engine.contextBuilder().build());
    }
    return compiler == null ? engine.compile(source) : compiler.compile(source);
  }

  private synchronized Map<Bindings, Context> compilers() {
    if (compilers == null) {
      compilers = new MapMaker().weakKeys().makeMap();
    }
    return compilers;
  }
}
