package dev.magritte.format.xml;

import dev.magritte.format.DocumentSize;
import dev.magritte.format.Origin;
import dev.magritte.format.ValueParser;
import dev.magritte.text.TextInput;
import dev.magritte.text.XmlEncoding;
import dev.magritte.value.Crash;
import dev.magritte.value.Printer;
import dev.magritte.value.Work;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.MissingResourceException;
import javax.xml.XMLConstants;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Parses one XML document, and gives its root or each of the chosen elements. */
public final class XmlValues implements ValueParser {
  private static final String STREAM_ADVICE = "; { element = NAME } reads one element at a time";

  // StAX cannot be stopped while it expands entities, so these keep that work short.
  private static final int MOST_ENTITIES = 5_000;
  private static final int MOST_EXPANSIONS = 100_000;
  private static final int MOST_EXPANDED = 16_000_000;
  private static final int MOST_ATTRIBUTES = 10_000;

  /** The JDK's errors for its limits on entities start with these codes in every language. */
  private static final String EXPANSIONS_CODE = "JAXP00010001";

  private static final String EXPANDED_CODE = "JAXP00010004";

  /** No real document is so short, and StAX looks this far ahead for a declaration. */
  private static final int LEAST_TEXT = 8;

  private final Origin origin;
  private final XmlFramer text = new XmlFramer();
  private final DocumentSize size;
  private final XmlTree tree;
  private @Nullable XMLStreamReader reader;
  private @Nullable Crash refusal;
  private long fed;
  private long tagsRead;
  private long events;
  private boolean ended;
  private boolean finished;

  /** Gives the elements whose names, with those around them, end in {@code path}; or the root. */
  public XmlValues(Origin origin, List<String> path) {
    this.origin = origin;
    this.size = new DocumentSize(origin, this::line, path.isEmpty() ? STREAM_ADVICE : "");
    this.tree = new XmlTree(path, size, new DocumentSize(origin, this::line, ""));
  }

  @Override
  public TextInput decode(InputStream in, String name, @Nullable Charset encoding)
      throws IOException {
    return XmlEncoding.text(in, name, encoding);
  }

  @Override
  public void feed(String more) {
    Work.spend(more.length());
    fed += more.length();
    text.add(more);
  }

  @Override
  public void end() {
    ended = true;
  }

  @Override
  public long expansion() {
    return text.declaredEntities() == 0 ? 0 : tree.characters();
  }

  @Override
  public @Nullable Object next() {
    try {
      while (!finished && (ended || (tagsRead < text.tags() && fed >= LEAST_TEXT))) {
        Object element = step();
        if (element != null) {
          return element;
        }
      }
    } catch (XMLStreamException malformed) {
      throw refusal == null ? explain(malformed) : refusal;
    } catch (MissingResourceException unworded) {
      // The JDK lacks the words for some faults in a DTD.
      throw origin.malformed(line(), "XML", "the DOCTYPE holds what it must not");
    } catch (StackOverflowError deep) {
      throw origin.error(line(), "the DOCTYPE's declarations are nested too deeply");
    }
    size.checkLength(text.pending());
    return null;
  }

  private @Nullable Object step() throws XMLStreamException {
    if (reader == null) {
      if (text.isBlank()) {
        throw origin.error(1, "the XML text is empty");
      } else if (text.tags() == 0) {
        throw origin.malformed(line(), "XML", "the text ends before its first tag does");
      }
      reader = factory().createXMLStreamReader(text);
    }
    Work.round(events++);
    switch (reader.next()) {
      case XMLStreamConstants.START_ELEMENT -> {
        tagsRead++;
        tree.start(reader);
      }
      case XMLStreamConstants.END_ELEMENT -> {
        tagsRead++;
        return tree.end();
      }
      case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE ->
          tree.text(reader);
      case XMLStreamConstants.PROCESSING_INSTRUCTION -> tree.noteName(reader.getPITarget());
      case XMLStreamConstants.ENTITY_REFERENCE ->
          throw origin.malformed(
              line(), "XML", "the entity &" + reader.getLocalName() + "; is not declared");
      case XMLStreamConstants.END_DOCUMENT -> finished = true;
      default -> {}
    }
    return null;
  }

  /** Takes the JDK's own parser, since one that the host brings may not know these settings. */
  private XMLInputFactory factory() {
    if (text.declaredEntities() > MOST_ENTITIES) {
      throw origin.over("entity declaration", MOST_ENTITIES, line(), "");
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    // Turning external entities off would drop their references silently.
    factory.setXMLResolver(
        (publicId, systemId, base, namespace) -> {
          refusal =
              origin.error(
                  line(), "the external entity " + Printer.brief("" + systemId) + " is not read");
          throw new XMLStreamException("refused");
        });
    // The JDK counts each &amp; as an entity, so a large plain file must have no such limit.
    boolean expands = text.declaredEntities() > 0;
    factory.setProperty("jdk.xml.totalEntitySizeLimit", expands ? mostExpanded() : 0);
    factory.setProperty("jdk.xml.entityExpansionLimit", MOST_EXPANSIONS);
    factory.setProperty("jdk.xml.elementAttributeLimit", MOST_ATTRIBUTES);
    // The defaults of these differ between JDKs, and the other limits cover them.
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxParameterEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.entityReplacementLimit", 0);
    factory.setProperty("jdk.xml.maxElementDepth", 0);
    return factory;
  }

  private int mostExpanded() {
    long most = Math.min(origin.limits().stringLength(), origin.limits().memory() / 4);
    return (int)
        Math.max(1, Math.min(Math.min(most, MOST_EXPANDED), Work.mostUnits(origin.limits())));
  }

  private Crash explain(XMLStreamException malformed) {
    long line = malformed.getLocation() == null ? line() : lineOf(malformed.getLocation());
    String message = String.valueOf(malformed.getMessage());
    int start = message.indexOf("Message: ");
    String cause = start < 0 ? message : message.substring(start + "Message: ".length());
    if (cause.startsWith(EXPANSIONS_CODE)) {
      return origin.over("entity expansion", MOST_EXPANSIONS, line, "");
    } else if (cause.startsWith(EXPANDED_CODE)) {
      return origin.over("entity size", mostExpanded(), line, "");
    } else if (cause.startsWith("XML document structures must start and end")) {
      cause = "the text ends before " + tree.openTag() + " is closed";
    } else if (cause.startsWith("Content is not allowed in prolog")) {
      cause = "there is text before the first tag";
    } else if (cause.startsWith("The markup in the document following the root")) {
      cause = "a document has one root element, and this comes after it";
    } else if (cause.startsWith("The entity name must") || cause.contains("the ';' delimiter")) {
      cause = "an & must be written &amp;";
    }
    return origin.malformed(line, "XML", cause);
  }

  private long line() {
    return reader == null ? text.skippedLines() + 1 : lineOf(reader.getLocation());
  }

  private long lineOf(Location location) {
    return text.skippedLines() + Math.max(1, location.getLineNumber());
  }
}
