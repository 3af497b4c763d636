package dev.magritte.shell.lsp;

import dev.magritte.common.Completion;
import dev.magritte.common.Symbol;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Words the engine's answers as the protocol does. */
final class Messages {
  private Messages() {}

  static Diagnostic mark(dev.magritte.common.Diagnostic mark, Document text) {
    DiagnosticSeverity severity =
        mark.isError() ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
    return new Diagnostic(text.rangeOf(mark.location()), mark.reason(), severity, "mag");
  }

  static CompletionItem item(Completion completion, Document text) {
    CompletionItem item = new CompletionItem(nonBlank(completion.name()));
    item.setKind(
        switch (completion.kind()) {
          case COMMAND, MACRO -> CompletionItemKind.Function;
          case METHOD -> CompletionItemKind.Method;
          case KEY -> CompletionItemKind.Field;
          case CONSTANT -> CompletionItemKind.Constant;
          case VARIABLE -> CompletionItemKind.Variable;
        });
    item.setDetail(completion.summary());
    item.setDocumentation(markdown(completion.help()));
    // The editor matches this against what is typed, with its opening quote.
    String typed = completion.replaced().text();
    boolean isQuoted = typed.startsWith("'") || typed.startsWith("\"");
    item.setFilterText(isQuoted ? completion.replacement() : completion.name());
    TextEdit edit = new TextEdit(text.rangeOf(completion.replaced()), completion.replacement());
    item.setTextEdit(Either.forLeft(edit));
    return item;
  }

  static MarkupContent markdown(String help) {
    return new MarkupContent(MarkupKind.MARKDOWN, help);
  }

  static Location location(dev.magritte.common.Location place, Document asking) {
    Document text = place.source().equals(asking.source) ? asking : Document.of(place.source());
    return new Location(text.uri, text.rangeOf(place));
  }

  static DocumentSymbol symbol(Symbol symbol, Document text) {
    SymbolKind kind =
        switch (symbol.kind()) {
          case COMMAND, MACRO, METHOD -> SymbolKind.Function;
          case KEY -> SymbolKind.Field;
          case CONSTANT, VARIABLE -> SymbolKind.Variable;
        };
    DocumentSymbol made =
        new DocumentSymbol(
            nonBlank(symbol.name()),
            kind,
            text.rangeOf(symbol.definition()),
            text.rangeOf(symbol.location()));
    made.setChildren(symbol.children().stream().map(child -> symbol(child, text)).toList());
    return made;
  }

  /** A key may be blank, which the protocol forbids of a name. */
  private static String nonBlank(String name) {
    return name.isBlank() ? "'" + name + "'" : name;
  }
}
