package dev.magritte.format.xml;

import dev.magritte.format.Container;
import dev.magritte.format.DocumentSize;
import dev.magritte.value.Environment;
import dev.magritte.value.Vector;
import dev.magritte.value.Work;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Builds the chosen elements as environments, and keeps nothing of the others. */
final class XmlTree {
  static final List<String> KEYS = List.of("name", "attributes", "children", "text", "content");

  private static final String[] MIXED = KEYS.toArray(new String[0]);
  private static final String[] PLAIN = Arrays.copyOf(MIXED, MIXED.length - 1);
  private static final int BYTES_PER_ELEMENT = 4 * DocumentSize.BYTES_PER_VALUE;

  /** An element that has not ended. */
  private static final class Open {
    final Environment attributes;
    final boolean keepsSpace;

    /** Where its text starts in {@link #text}. */
    final int textStart;

    final List<Object> children = new ArrayList<>(0);

    /** Where each child's text starts and ends. */
    int[] bounds = {};

    boolean hasOwnText;

    Open(Environment attributes, boolean keepsSpace, int textStart) {
      this.attributes = attributes;
      this.keepsSpace = keepsSpace;
      this.textStart = textStart;
    }
  }

  private final List<String> path;
  private final DocumentSize size;
  private final DocumentSize sizeOfNames;
  private final XmlPrefixes prefixes;
  private final List<String> enclosing = new ArrayList<>();
  private final ArrayDeque<Open> open = new ArrayDeque<>();
  private final Container.Keys keys = new Container.Keys();
  private final Set<String> names = new HashSet<>();

  /** All the text so far of the chosen element, and of those in it. */
  private final StringBuilder text = new StringBuilder();

  private long characters;

  XmlTree(List<String> path, DocumentSize size, DocumentSize sizeOfNames) {
    this.path = path;
    this.size = size;
    this.sizeOfNames = sizeOfNames;
    prefixes = new XmlPrefixes(sizeOfNames);
  }

  void start(XMLStreamReader reader) {
    String name = qualified(reader.getPrefix(), reader.getLocalName());
    noteName(name);
    enclosing.add(name);
    size.checkDepth(enclosing.size(), "XML");
    boolean isWanted = !open.isEmpty() || isChosen();
    String[] attributes = new String[reader.getAttributeCount()];
    Object[] values = new Object[attributes.length];
    Work.spendOnItems(attributes.length);
    for (int i = 0; i < attributes.length; i++) {
      attributes[i] = qualified(reader.getAttributePrefix(i), reader.getAttributeLocalName(i));
      noteName(attributes[i]);
      if (XmlPrefixes.isDeclaration(attributes[i])) {
        prefixes.declare(attributes[i], reader.getAttributeValue(i), enclosing.size(), isWanted);
      }
      if (isWanted) {
        values[i] = counted(reader.getAttributeValue(i));
        size.addValue(values[i], i + 1);
      }
    }
    if (isWanted) {
      Environment own = Environment.of(keys.shared(Arrays.asList(attributes)), values).markParsed();
      supplyPrefix(name, own);
      for (String attribute : attributes) {
        supplyPrefix(attribute, own);
      }
      Object space = own.find("xml:space");
      boolean keepsSpace =
          space == null ? !open.isEmpty() && open.element().keepsSpace : space.equals("preserve");
      open.push(new Open(own, keepsSpace, text.length()));
      size.add(BYTES_PER_ELEMENT);
    }
  }

  private void supplyPrefix(String name, Environment attributes) {
    if (prefixes.supply(name, attributes, enclosing.size())) {
      size.add(BYTES_PER_ELEMENT);
    }
  }

  void text(XMLStreamReader reader) {
    Open element = open.peek();
    if (element != null) {
      size.add(reader.getTextLength());
      text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      element.hasOwnText = element.hasOwnText || element.keepsSpace || !reader.isWhiteSpace();
    }
  }

  /** Returns the element that ends, if it is a chosen one. */
  @Nullable Object end() {
    prefixes.leave(enclosing.size());
    String name = enclosing.remove(enclosing.size() - 1);
    Open ended = open.poll();
    if (ended == null) {
      return null;
    }
    Object element = build(name, ended);
    Open parent = open.peek();
    if (parent == null) {
      text.setLength(0);
      size.reset();
      return element;
    }
    int at = 2 * parent.children.size();
    if (at == parent.bounds.length) {
      parent.bounds = Arrays.copyOf(parent.bounds, 2 * at + 8);
    }
    parent.bounds[at] = ended.textStart;
    parent.bounds[at + 1] = text.length();
    parent.children.add(element);
    size.addValue(element, parent.children.size());
    return null;
  }

  /** StAX keeps each name that it meets until the document ends. */
  void noteName(String name) {
    if (names.add(name)) {
      sizeOfNames.add(4L * name.length() + BYTES_PER_ELEMENT);
    }
  }

  /** Returns how many characters all the values so far hold. */
  long characters() {
    return characters;
  }

  String openTag() {
    return enclosing.isEmpty() ? "a tag" : "<" + enclosing.get(enclosing.size() - 1) + ">";
  }

  private Object build(String name, Open element) {
    boolean isLeaf = element.children.isEmpty();
    Vector children = isLeaf ? Vector.EMPTY : Vector.parsed(element.children.toArray());
    String all = isLeaf || element.hasOwnText ? slice(element.textStart, text.length()) : "";
    if (isLeaf || !element.hasOwnText) {
      return Environment.of(PLAIN, new Object[] {name, element.attributes, children, all})
          .markParsed();
    }
    return Environment.of(
            MIXED, new Object[] {name, element.attributes, children, all, content(element)})
        .markParsed();
  }

  private Vector content(Open element) {
    List<Object> content = new ArrayList<>();
    int from = element.textStart;
    for (int i = 0; i < element.children.size(); i++) {
      addText(content, from, element.bounds[2 * i]);
      content.add(element.children.get(i));
      from = element.bounds[2 * i + 1];
    }
    addText(content, from, text.length());
    size.addValue(content, content.size());
    return Vector.parsed(content.toArray());
  }

  private void addText(List<Object> content, int from, int to) {
    if (from < to) {
      content.add(slice(from, to));
      size.addValue(content, content.size());
    }
  }

  private String slice(int from, int to) {
    return from == to ? "" : counted(text.substring(from, to));
  }

  private String counted(String value) {
    size.checkLength(value.length());
    size.add(value.length());
    Work.spend(value.length());
    characters += value.length();
    return value;
  }

  private boolean isChosen() {
    int first = enclosing.size() - path.size();
    for (int i = 0; first >= 0 && i < path.size(); i++) {
      String name = enclosing.get(first + i);
      String wanted = path.get(i);
      int prefix = name.length() - wanted.length();
      if (!name.endsWith(wanted) || (prefix > 0 && name.charAt(prefix - 1) != ':')) {
        return false;
      }
    }
    return first >= 0;
  }

  private static String qualified(@Nullable String prefix, String name) {
    return prefix == null || prefix.isEmpty() || name.indexOf(':') >= 0
        ? name
        : prefix + ":" + name;
  }
}
