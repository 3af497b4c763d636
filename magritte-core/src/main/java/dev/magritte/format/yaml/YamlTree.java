package dev.magritte.format.yaml;

import dev.magritte.format.Container;
import dev.magritte.format.DocumentSize;
import dev.magritte.format.Origin;
import dev.magritte.format.Repeats;
import dev.magritte.format.yaml.YamlValues.Tags;
import dev.magritte.value.Crash;
import dev.magritte.value.Environment;
import dev.magritte.value.OverLimit;
import dev.magritte.value.Printer;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;

/**
 * Builds one document's value from the parser's events, so no tag can make a Java object. An alias
 * is charged in full at once but copied only at the end, so a document that would explode is
 * refused before it does.
 */
final class YamlTree {
  private static final String STANDARD = "tag:yaml.org,2002:";
  private static final Set<String> COLLECTION_TYPES = Set.of("map", "seq", "set", "omap", "pairs");
  private static final String[] TAGGED = {"tag", "value"};

  /** A finished value. A scalar has its {@code text}, which is what it means as a key. */
  private record Node(Object value, @Nullable String text, long bytes, int height) {}

  /** A mapping or a sequence that has not ended. */
  private static final class Open {
    final CollectionStartEvent start;
    final Container content;
    final long bytesBefore;

    /** The keys that came from {@code <<}, which the mapping's own may replace. */
    final Set<String> merged = new HashSet<>();

    int height;
    boolean hasKey;
    boolean merges;

    Open(CollectionStartEvent start, long bytesBefore) {
      this.start = start;
      this.content = new Container(start instanceof MappingStartEvent);
      this.bytesBefore = bytesBefore;
    }
  }

  private final Origin origin;
  private final DocumentSize size;
  private final LongSupplier line;
  private final Repeats repeats;
  private final Tags tags;
  private final ArrayDeque<Open> open = new ArrayDeque<>();
  private final Map<String, Node> anchors = new HashMap<>();
  private final Container.Keys keys = new Container.Keys();
  private @Nullable Object root;
  private long expansion;
  private long copies;

  YamlTree(Origin origin, DocumentSize size, LongSupplier line, Repeats repeats, Tags tags) {
    this.origin = origin;
    this.size = size;
    this.line = line;
    this.repeats = repeats;
    this.tags = tags;
  }

  void take(Event event) {
    if (event instanceof ScalarEvent scalar) {
      takeScalar(scalar);
    } else if (event instanceof AliasEvent alias) {
      takeAlias(alias.getAlias().getValue());
    } else if (event instanceof CollectionStartEvent start) {
      start.getAnchor().ifPresent(anchor -> anchors.remove(anchor.getValue()));
      start.getTag().ifPresent(tag -> checkTag(tag, COLLECTION_TYPES));
      open.push(new Open(start, size.bytes()));
      size.checkDepth(open.size(), "YAML");
    } else if (event instanceof CollectionEndEvent) {
      Open ended = open.pop();
      size.add(DocumentSize.BYTES_PER_VALUE);
      String tag = ended.start.getTag().orElse("!");
      Object value = tagged(tag, COLLECTION_TYPES, ended.content.build(keys));
      long bytes = size.bytes() - ended.bytesBefore;
      add(anchored(ended.start, new Node(value, null, bytes, ended.height + 1)), false);
    }
  }

  /** Returns the bytes that aliases have added. */
  long expansion() {
    return expansion;
  }

  /** Returns null for a document with nothing in it. */
  @Nullable Object value() {
    return root == null || expansion == 0 ? root : copy(root);
  }

  private void takeScalar(ScalarEvent scalar) {
    String text = scalar.getValue();
    String tag = scalar.getTag().orElse(null);
    boolean isBare = tag == null && scalar.isPlain();
    if (isBare && text.isEmpty() && open.isEmpty()) {
      return;
    }
    Object value = isBare ? plain(text) : text;
    if (tag != null) {
      checkTag(tag, YamlScalars.TYPES);
      if (isKnown(tag, YamlScalars.TYPES) && !tag.equals("!")) {
        value = YamlScalars.typed(tag.substring(STANDARD.length()), text, origin.limits());
        if (value == null) {
          throw error(Printer.brief(text) + " is no " + shown(tag));
        }
      } else {
        value = tagged(tag, YamlScalars.TYPES, text);
      }
    }
    size.add(text.length());
    add(anchored(scalar, new Node(value, text, text.length(), 0)), isBare && text.equals("<<"));
  }

  /** A commit's hash, such as 123e4567, can spell a huge number. */
  private Object plain(String text) {
    try {
      return YamlScalars.plain(text, origin.limits());
    } catch (OverLimit tooLarge) {
      throw error(Printer.brief(text) + " is too large a number; quote it if it is text");
    }
  }

  private void takeAlias(String name) {
    Node node = anchors.get(name);
    if (node == null) {
      boolean isCycle =
          open.stream()
              .flatMap(outer -> outer.start.getAnchor().stream())
              .anyMatch(anchor -> anchor.getValue().equals(name));
      throw error(
          "the alias *"
              + name
              + (isCycle
                  ? " is inside the value that it names"
                  : " has no anchor before it; quote a value that starts with *"));
    }
    size.add(node.bytes);
    size.checkDepth(open.size() + node.height, "YAML");
    expansion += node.bytes;
    origin.checkExpansion(expansion, line.getAsLong());
    add(node, false);
  }

  private Node anchored(NodeEvent event, Node node) {
    event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
    return node;
  }

  private void add(Node node, boolean isMergeKey) {
    Open parent = open.peek();
    if (parent == null) {
      root = node.value;
    } else if (parent.start instanceof MappingStartEvent && !parent.hasKey) {
      parent.hasKey = true;
      parent.merges = isMergeKey;
      if (!isMergeKey) {
        expect(parent, node.text);
      }
    } else {
      parent.hasKey = false;
      parent.height = Math.max(parent.height, node.height);
      if (parent.merges) {
        merge(parent, node.value);
      } else {
        put(parent, node.value);
      }
    }
  }

  private void expect(Open mapping, @Nullable String key) {
    if (key == null) {
      throw error("a key must be a scalar; quote a value that starts with { or [");
    } else if (!mapping.content.expect(key, mapping.merged.remove(key) ? Repeats.LAST : repeats)) {
      throw origin.repeatedKey(line.getAsLong(), key);
    }
    size.add(DocumentSize.BYTES_PER_VALUE);
  }

  private void put(Open parent, Object value) {
    parent.content.add(value);
    size.addValue(value, parent.content.size());
  }

  private void merge(Open mapping, Object given) {
    for (Object source :
        given instanceof Vector several ? List.of(several.values()) : List.of(given)) {
      if (!(source instanceof Environment entries)) {
        throw error("<< needs a mapping, or a sequence of mappings");
      }
      List<String> names = entries.ownKeys();
      for (int i = 0; i < names.size(); i++) {
        if (mapping.content.expect(names.get(i), Repeats.ERROR)) {
          mapping.merged.add(names.get(i));
          put(mapping, entries.ownContent(i));
        }
      }
    }
  }

  private void checkTag(String tag, Set<String> types) {
    if (tags == Tags.ERROR && !isKnown(tag, types)) {
      throw error(
          "the tag "
              + shown(tag)
              + " is unknown; { tags = keep } gives { tag value }, and { tags = drop } the value");
    }
  }

  private Object tagged(String tag, Set<String> types, Object value) {
    return tags == Tags.KEEP && !isKnown(tag, types)
        ? Environment.of(TAGGED, new Object[] {shown(tag), value}).markParsed()
        : value;
  }

  private static boolean isKnown(String tag, Set<String> types) {
    return tag.equals("!")
        || (tag.startsWith(STANDARD) && types.contains(tag.substring(STANDARD.length())));
  }

  private static String shown(String tag) {
    return tag.replace(STANDARD, "!!");
  }

  /** A script may change an environment, and that must not show where an alias repeats it. */
  private Object copy(Object value) {
    Work.round(copies++, DocumentSize.BYTES_PER_VALUE / 2);
    if (value instanceof Vector vector) {
      Object[] elements = new Object[vector.size()];
      for (int i = 0; i < elements.length; i++) {
        elements[i] = copy(vector.at(i));
      }
      return Vector.parsed(elements);
    } else if (value instanceof Environment entries) {
      Object[] contents = new Object[entries.ownSize()];
      for (int i = 0; i < contents.length; i++) {
        contents[i] = copy(entries.ownContent(i));
      }
      return Environment.of(keys.shared(entries.ownKeys()), contents).markParsed();
    }
    return value;
  }

  private Crash error(String reason) {
    return origin.error(line.getAsLong(), reason);
  }
}
