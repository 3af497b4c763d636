package dev.magritte.library.format;

import dev.magritte.format.Repeats;
import dev.magritte.format.properties.PropertiesValues;
import dev.magritte.format.toml.TomlValues;
import dev.magritte.format.xml.XmlText;
import dev.magritte.format.xml.XmlValues;
import dev.magritte.format.yaml.YamlText;
import dev.magritte.format.yaml.YamlValues;
import dev.magritte.format.yaml.YamlValues.Tags;
import dev.magritte.library.support.OptionalPart;
import dev.magritte.library.support.Options;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.value.Many;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** The commands on XML, YAML, TOML and properties. It loads without their parsers. */
final class Documents {
  static final Usage FROM_XML = new Usage("from-xml", 0, 2).withOptions("element encoding");
  static final Usage TO_XML =
      new Usage("to-xml", 0, Command.ANY).withOptions("indent root declaration");
  static final Usage FROM_YAML =
      new Usage("from-yaml", 0, 2).withOptions("duplicates tags encoding");
  static final Usage TO_YAML = new Usage("to-yaml", 0, 0);
  static final Usage FROM_TOML = new Usage("from-toml", 0, 2).withOptions("encoding");
  static final Usage FROM_PROPERTIES = new Usage("from-properties", 0, 2).withOptions("encoding");

  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

  private Documents() {}

  static void fromXml(Proc p, Object[] args) {
    OptionalPart.XML.require(FROM_XML.name());
    Options options = new Options(p, FROM_XML, args);
    String element = options.text("element");
    List<String> path = element == null ? List.of() : List.of(element.split("/", -1));
    if (!path.stream().allMatch(XmlText::isName)) {
      throw options.wrong("element", "a name, or names with / between them");
    }
    Parsing.start(p, options, origin -> new XmlValues(origin, path));
  }

  static Stage toXml(Proc p, Object[] args) {
    OptionalPart.XML.require(TO_XML.name());
    Options options = new Options(p, TO_XML, args);
    options.rest(0, 0, "and pipe the elements in, as in: put $element | to-xml");
    int indent = Writing.indent(options);
    String root = options.text("root");
    if (root != null && !XmlText.isName(root)) {
      throw options.wrong("root", "a name that XML allows");
    }
    List<String> head = new ArrayList<>();
    if (options.flag("declaration", false)) {
      head.add(DECLARATION);
    }
    if (root != null) {
      head.add("<" + root + ">");
    }
    Function<List<String>, Object> afterHead =
        lines -> {
          head.addAll(lines);
          Object[] all = head.toArray();
          head.clear();
          return Many.of(all);
        };
    return new Writing(
        element -> {
          String xml = XmlText.of(element, indent, root == null ? 0 : 1, p.limits());
          return afterHead.apply(indent == 0 ? List.of(xml) : xml.lines().toList());
        },
        () -> root == null ? Many.NONE : afterHead.apply(List.of("</" + root + ">")));
  }

  static void fromYaml(Proc p, Object[] args) {
    OptionalPart.YAML.require(FROM_YAML.name());
    Options options = new Options(p, FROM_YAML, args);
    Repeats repeats =
        FormatCommands.duplicates(options, List.of(Repeats.ERROR, Repeats.FIRST, Repeats.LAST));
    Tags tags =
        Objects.requireNonNullElse(options.choice("tags", List.of(Tags.values())), Tags.ERROR);
    Parsing.start(p, options, origin -> new YamlValues(origin, repeats, tags));
  }

  static Stage toYaml() {
    OptionalPart.YAML.require(TO_YAML.name());
    return new Stage() {
      private String separator = "";

      @Override
      public Object accept(Proc p, Object value) {
        String document = separator + YamlText.of(value, p.limits());
        separator = "---\n";
        return Many.of(document.lines().toArray());
      }
    };
  }

  static void fromToml(Proc p, Object[] args) {
    OptionalPart.TOML.require(FROM_TOML.name());
    Parsing.start(p, new Options(p, FROM_TOML, args), TomlValues::new);
  }

  static void fromProperties(Proc p, Object[] args) {
    Parsing.start(p, new Options(p, FROM_PROPERTIES, args), PropertiesValues::new);
  }
}
