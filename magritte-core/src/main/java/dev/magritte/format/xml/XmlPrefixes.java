package dev.magritte.format.xml;

import dev.magritte.format.DocumentSize;
import dev.magritte.value.Environment;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The namespace prefixes in scope. A chosen element needs them to be XML without its parents. */
final class XmlPrefixes {
  private static final String DECLARES = "xmlns:";

  private record Declared(
      String prefix, String uri, int depth, boolean isKept, @Nullable Declared hidden) {
    long bytes() {
      return 2L * uri.length() + 2 * DocumentSize.BYTES_PER_VALUE;
    }
  }

  private final Map<String, Declared> inScope = new HashMap<>();
  private final ArrayDeque<Declared> declarations = new ArrayDeque<>();
  private final DocumentSize size;
  private long bytes;
  private long mostBytes;

  /** The size is charged for the most that is held at one time. */
  XmlPrefixes(DocumentSize size) {
    this.size = size;
  }

  static boolean isDeclaration(String attribute) {
    return attribute.startsWith(DECLARES);
  }

  /** Notes a declaration, which is kept if its element is part of the output. */
  void declare(String attribute, String uri, int depth, boolean isKept) {
    String prefix = attribute.substring(DECLARES.length());
    Declared declared = new Declared(prefix, uri, depth, isKept, inScope.get(prefix));
    inScope.put(prefix, declared);
    declarations.push(declared);
    bytes += declared.bytes();
    if (bytes > mostBytes) {
      size.add(bytes - mostBytes);
      mostBytes = bytes;
    }
  }

  /** Declares a name's prefix among the attributes if the output would lack it, and tells if so. */
  boolean supply(String name, Environment attributes, int depth) {
    int colon = inScope.isEmpty() ? -1 : name.indexOf(':');
    Declared outer = colon < 0 ? null : inScope.get(name.substring(0, colon));
    if (outer == null || outer.isKept) {
      return false;
    }
    String attribute = DECLARES + outer.prefix;
    attributes.define(attribute, outer.uri);
    declare(attribute, outer.uri, depth, true);
    return true;
  }

  /** Forgets what the element that ends at a depth declared. */
  void leave(int depth) {
    while (!declarations.isEmpty() && declarations.element().depth == depth) {
      Declared ended = declarations.pop();
      bytes -= ended.bytes();
      inScope.compute(ended.prefix, (prefix, unused) -> ended.hidden);
    }
  }
}
