package dev.magritte.library.format;

import dev.magritte.diagnostics.Advice;
import dev.magritte.format.Repeats;
import dev.magritte.format.csv.CsvOptions;
import dev.magritte.format.csv.CsvOptions.LaterHeader;
import dev.magritte.format.csv.CsvStyle;
import dev.magritte.format.csv.CsvText;
import dev.magritte.format.csv.CsvValues;
import dev.magritte.format.json.Json;
import dev.magritte.format.template.Template;
import dev.magritte.library.support.Options;
import dev.magritte.library.support.Texts;
import dev.magritte.runtime.Proc;
import dev.magritte.runtime.call.Command;
import dev.magritte.runtime.call.Primitive;
import dev.magritte.runtime.call.Procedure;
import dev.magritte.runtime.call.Usage;
import dev.magritte.runtime.call.Warn;
import dev.magritte.runtime.stage.Stage;
import dev.magritte.system.file.ReadablePath;
import dev.magritte.value.Crash;
import dev.magritte.value.Environments;
import dev.magritte.value.Many;
import dev.magritte.value.Values;
import dev.magritte.value.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The formats of data, and {@code format}. */
public final class FormatCommands {
  private static final Usage FROM_JSON =
      new Usage("from-json", 0, 2).withOptions("elements duplicates encoding");
  private static final Usage TO_JSON = new Usage("to-json", 0, Command.ANY).withOptions("indent");
  private static final Usage TO_CSV =
      new Usage("to-csv", 0, Command.ANY)
          .withOptions("separator header escape-formulas decimal text bom");
  private static final Usage FROM_CSV =
      new Usage("from-csv", 0, 2)
          .withOptions(
              "separator quote escape header skip trim ragged keep-blank duplicates repeated-header"
                  + " decimal thousands text numbers encoding");

  private FormatCommands() {}

  public static @Nullable Object find(String name) {
    return switch (name) {
      case "from-json" -> new Procedure(FROM_JSON, FormatCommands::fromJson);
      case "from-csv" -> new Procedure(FROM_CSV, FormatCommands::fromCsv);
      case "to-json" -> Primitive.of(TO_JSON, FormatCommands::toJson);
      case "to-csv" -> Primitive.of(TO_CSV, FormatCommands::toCsv);
      case "from-xml" -> new Procedure(Documents.FROM_XML, Documents::fromXml);
      case "to-xml" -> Primitive.of(Documents.TO_XML, Documents::toXml);
      case "from-yaml" -> new Procedure(Documents.FROM_YAML, Documents::fromYaml);
      case "to-yaml" -> Primitive.of(Documents.TO_YAML, (p, args) -> Documents.toYaml());
      case "from-toml" -> new Procedure(Documents.FROM_TOML, Documents::fromToml);
      case "from-properties" -> new Procedure(Documents.FROM_PROPERTIES, Documents::fromProperties);
      case "format" -> Primitive.variadic(name, 1, Command.ANY, FormatCommands::format);
      default -> null;
    };
  }

  private static String format(Proc p, Object[] args) {
    List<Object> values = Arrays.asList(args).subList(1, args.length);
    return Template.fill(Texts.of(args[0], p.limits()), values, p.limits());
  }

  private static void fromJson(Proc p, Object[] args) {
    Options options = new Options(p, FROM_JSON, args);
    boolean elements = options.flag("elements", false);
    Repeats repeats = duplicates(options, List.of(Repeats.ERROR, Repeats.FIRST, Repeats.LAST));
    String path = args.length > 0 && args[args.length - 1] instanceof String last ? last : "";
    String advice = Advice.onJsonPath(path);
    if (advice != null && !isFile(p, path)) {
      throw new Crash(advice);
    }
    Parsing.start(p, options, origin -> Json.parser(origin, elements, repeats));
  }

  private static boolean isFile(Proc p, String path) {
    try {
      return ReadablePath.of(p, path).exists(path);
    } catch (Crash notGranted) {
      return false;
    }
  }

  private static void fromCsv(Proc p, Object[] args) {
    Options options = new Options(p, FROM_CSV, args);
    List<String> names = columnNames(options);
    Character separator = options.character("separator", "");
    Character decimal = options.character("decimal", ".,");
    Character thousands = options.character("thousands", ".,' ");
    if (thousands != null && thousands.equals(decimal)) {
      throw options.wrong("thousands", "different from the decimal mark");
    }
    char quote = quote(options, separator);
    CsvOptions csv =
        new CsvOptions(
            separator,
            quote,
            escape(options, separator, quote),
            names == null && options.flag("header", true),
            names,
            options.count("skip", Long.MAX_VALUE),
            options.flag("trim"),
            options.flag("ragged", false),
            options.flag("keep-blank", false),
            duplicates(options, List.of(Repeats.values())),
            Objects.requireNonNullElse(
                options.choice("repeated-header", List.of(LaterHeader.values())),
                LaterHeader.ERROR),
            decimal,
            thousands,
            Objects.requireNonNullElse(options.names("text"), List.of()),
            Objects.requireNonNullElse(options.names("numbers"), List.of()));
    Parsing.start(p, options, origin -> new CsvValues(origin, csv));
  }

  private static char quote(Options options, @Nullable Character separator) {
    if ("none".equals(options.text("quote"))) {
      return CsvOptions.NO_QUOTE;
    }
    char quote = Objects.requireNonNullElse(options.character("quote", ""), '"');
    if (" ,;\t|".indexOf(quote) >= 0) {
      throw options.wrong("quote", "none, or a character that cannot be a separator");
    } else if (separator != null && separator == quote) {
      throw options.wrong("separator", "different from the quote");
    }
    return quote;
  }

  /** A quote that escapes a quote is how CSV is read anyway. */
  private static @Nullable Character escape(
      Options options, @Nullable Character separator, char quote) {
    Character escape = options.character("escape", "");
    if (escape != null && (" ,;\t|".indexOf(escape) >= 0 || escape.equals(separator))) {
      throw options.wrong("escape", "a character that cannot be a separator");
    }
    return escape == null || escape == quote ? null : escape;
  }

  private static @Nullable List<String> columnNames(Options options) {
    Object header = options.value("header");
    List<String> names = header != null && Vectors.is(header) ? options.names("header") : null;
    if (names != null && (names.isEmpty() || new HashSet<>(names).size() < names.size())) {
      throw options.wrong("header", "one or more names, all different");
    }
    return names;
  }

  static Repeats duplicates(Options options, List<Repeats> choices) {
    return Objects.requireNonNullElse(options.choice("duplicates", choices), Repeats.ERROR);
  }

  private static Stage toJson(Proc p, Object[] args) {
    Options options = new Options(p, TO_JSON, args);
    options.rest(0, 0, "and pipe the values in, as in: put $value | to-json");
    int indent = Writing.indent(options);
    Function<Object, Object> lines =
        value -> {
          String json = Json.text(value, indent, p.limits());
          return indent == 0 ? json : Many.of(json.lines().toArray());
        };
    return new Writing(lines, () -> Many.NONE);
  }

  private static Stage toCsv(Proc p, Object[] args) {
    Options options = new Options(p, TO_CSV, args);
    options.rest(0, 0, "and pipe the rows in, as in: for $rows | to-csv");
    char separator = Objects.requireNonNullElse(options.character("separator", ""), ',');
    if (separator == '"') {
      throw options.wrong("separator", "different from the quote");
    }
    List<String> names = columnNames(options);
    boolean header = names != null || options.flag("header", true);
    boolean escapes = options.flag("escape-formulas", true);
    char decimal = Objects.requireNonNullElse(options.character("decimal", ".,"), '.');
    List<String> text = Objects.requireNonNullElse(options.names("text"), List.of());
    boolean bom = options.flag("bom", false);
    CsvText csv =
        new CsvText(
            new CsvStyle(separator, header, names, escapes, decimal, text, bom), p.limits());

    return new Writing(
        row -> Many.of(csv.records(row).toArray()), () -> Many.of(csv.header().toArray())) {
      private boolean started;

      @Override
      public Object accept(Proc writer, Object row) {
        if (!started && holdsRows(row)) {
          Warn.now(
              writer,
              "this whole array is written as one row; put 'flatten' before 'to-csv',"
                  + " or read it with from-json { elements = $true }");
        }
        started = true;
        return super.accept(writer, row);
      }
    };
  }

  private static boolean holdsRows(Object value) {
    return Vectors.is(value)
        && Vectors.size(value) > 0
        && Vectors.view(value).stream()
            .map(Values::fromJava)
            .allMatch(cell -> Environments.is(cell) || Vectors.is(cell));
  }
}
