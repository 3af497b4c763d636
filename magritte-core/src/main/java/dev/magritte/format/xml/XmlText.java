package dev.magritte.format.xml;

import dev.magritte.common.Limits;
import dev.magritte.format.BoundedText;
import dev.magritte.format.DocumentSize;
import dev.magritte.format.json.Json;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Nil;
import dev.magritte.value.Numbers;
import dev.magritte.value.Printer;
import dev.magritte.value.Sequences;
import dev.magritte.value.Values;
import dev.magritte.value.Work;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Writes an element, in the shape that {@link XmlValues} gives, as XML. */
public final class XmlText {
  private static final String NAME_START =
      ":A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C\\u200D"
          + "\\u2070-\\u218F\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD";
  private static final Pattern NAME =
      Pattern.compile(
          "[" + NAME_START + "][-.0-9\\xB7\\u0300-\\u036F\\u203F\\u2040" + NAME_START + "]*+");
  private static final String SHAPE = "an element, { name attributes children text }";

  private final XMLStreamWriter out;
  private final int indent;
  private final Limits limits;
  private long elements;

  private XmlText(XMLStreamWriter out, int indent, Limits limits) {
    this.out = out;
    this.indent = indent;
    this.limits = limits;
  }

  /** Lays the element out as if it were {@code depth} deep, unless {@code indent} is 0. */
  public static String of(Object element, int indent, int depth, Limits limits) {
    BoundedText text = new BoundedText(limits);
    text.write(" ".repeat(indent * depth));
    try {
      XMLStreamWriter out =
          XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(new KeptSpace(text));
      new XmlText(out, indent, limits).write(element, depth, indent > 0);
      out.writeEndDocument();
      out.flush();
    } catch (XMLStreamException refused) {
      throw new Crash("cannot write XML: " + refused.getMessage(), refused);
    }
    return text.take();
  }

  public static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  /** StAX would write any name. */
  private static String checkedName(String name) {
    if (!isName(name)) {
      throw new Crash(Printer.brief(name) + " cannot be a name in XML");
    }
    return name;
  }

  private void write(Object element, int depth, boolean mayIndent) throws XMLStreamException {
    Work.round(elements++);
    if (depth >= DocumentSize.MOST_DEPTH) {
      throw new Crash(
          "the element contains itself, or is nested more than "
              + DocumentSize.MOST_DEPTH
              + " deep");
    }
    Map<String, @Nullable Object> parts = fields(element, SHAPE);
    if (parts.get("name") == null || !XmlTree.KEYS.containsAll(parts.keySet())) {
      throw Values.expected(SHAPE, element);
    }
    String name = checkedName(textOf(part(parts, "name")));
    List<Object> content = content(parts);
    if (content.isEmpty()) {
      out.writeEmptyElement(name);
    } else {
      out.writeStartElement(name);
    }
    boolean keepsSpace = writeAttributes(part(parts, "attributes"));
    boolean indents =
        mayIndent && !keepsSpace && content.stream().noneMatch(String.class::isInstance);
    for (Object item : content) {
      if (item instanceof String text) {
        out.writeCharacters(text);
      } else {
        breakLine(indents, depth + 1);
        write(item, depth + 1, indents);
      }
    }
    if (!content.isEmpty()) {
      breakLine(indents, depth);
      out.writeEndElement();
    }
  }

  /** Returns whether they say that white space matters. */
  private boolean writeAttributes(Object given) throws XMLStreamException {
    if (given == Nil.NIL) {
      return false;
    }
    Map<String, @Nullable Object> attributes = fields(given, "an environment of attributes");
    for (Map.Entry<String, @Nullable Object> attribute : attributes.entrySet()) {
      Object value = Values.fromJava(attribute.getValue());
      if (value != Nil.NIL) {
        out.writeAttribute(checkedName(attribute.getKey()), textOf(value));
      }
    }
    return "preserve".equals(attributes.get("xml:space"));
  }

  /** Returns the strings and the elements between an element's tags. */
  private List<Object> content(Map<String, @Nullable Object> parts) {
    boolean isMixed = part(parts, "content") != Nil.NIL;
    List<Object> content = new ArrayList<>();
    Object text = isMixed ? Nil.NIL : part(parts, "text");
    if (text != Nil.NIL && !text.equals("")) {
      content.add(textOf(text));
    }
    Object items = part(parts, isMixed ? "content" : "children");
    if (items != Nil.NIL) {
      if (!Json.isArray(items)) {
        throw Values.expected("a vector of elements", items);
      }
      for (Object given : Objects.requireNonNull(Sequences.elementsOf(items))) {
        Work.round(content.size());
        Object item = Values.read(Values.fromJava(given));
        content.add(isMixed && !Json.isContainer(item) ? textOf(item) : checkedElement(item));
      }
    }
    return content;
  }

  private void breakLine(boolean indents, int depth) throws XMLStreamException {
    if (indents) {
      out.writeCharacters("\n" + " ".repeat(indent * depth));
    }
  }

  private String textOf(Object value) {
    if (!(Numbers.is(value) || value instanceof Boolean || Json.isTextual(value))) {
      throw new Crash("XML has no text for " + Values.describe(value));
    }
    String text = Printer.print(value, limits);
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      if (c < ' ' ? "\t\n\r".indexOf(c) < 0 : (c >= 0xD800 && c <= 0xDFFF) || (c | 1) == 0xFFFF) {
        throw new Crash(
            "XML cannot hold the character U+%04X, in %s".formatted(c, Printer.brief(text)));
      }
      at += Character.charCount(c);
    }
    return text;
  }

  private static Object checkedElement(Object item) {
    if (item instanceof String) {
      throw Values.expected(SHAPE, item);
    }
    return item;
  }

  private static Object part(Map<String, @Nullable Object> parts, String key) {
    return Values.read(Values.fromJava(parts.get(key)));
  }

  private static Map<String, @Nullable Object> fields(Object value, String wanted) {
    if (!Environments.hasFields(value)) {
      throw Values.expected(wanted, value);
    }
    return Environments.view(value);
  }

  /** Escapes the white space that a reader would change, which StAX writes as it is. */
  private static final class KeptSpace extends Writer {
    private final BoundedText text;
    private boolean inTag;

    KeptSpace(BoundedText text) {
      this.text = text;
    }

    @Override
    public void write(char[] chars, int offset, int length) {
      int from = offset;
      for (int at = offset; at < offset + length; at++) {
        char c = chars[at];
        inTag = c == '<' || (inTag && c != '>');
        if (c == '\r' || (inTag && c < ' ')) {
          text.write(chars, from, at - from);
          text.write("&#" + (int) c + ";");
          from = at + 1;
        }
      }
      text.write(chars, from, offset + length - from);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
  }
}
