package dev.magritte.shell.lsp;

import dev.magritte.EditorSupport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Keeps the open texts, and answers questions about them in the order of their arrival. */
final class Documents implements TextDocumentService {
  /** A check may expand macros for seconds, so it waits for a pause and has its own thread. */
  private final Executor afterPause =
      CompletableFuture.delayedExecutor(
          150, TimeUnit.MILLISECONDS, Executors.newSingleThreadExecutor());

  private final Map<String, Document> open = new ConcurrentHashMap<>();
  private final EditorSupport editor;
  private @Nullable LanguageClient client;

  Documents(EditorSupport editor) {
    this.editor = editor;
  }

  synchronized void connect(LanguageClient newClient) {
    client = newClient;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    keep(new Document(params.getTextDocument().getUri(), params.getTextDocument().getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    for (TextDocumentContentChangeEvent whole : params.getContentChanges()) {
      keep(new Document(params.getTextDocument().getUri(), whole.getText()));
    }
  }

  @Override
  public synchronized void didClose(DidCloseTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    open.remove(uri);
    publish(uri, List.of());
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {}

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        params.getTextDocument(),
        text -> {
          List<CompletionItem> items =
              editor.completions(text.source, text.indexOf(params.getPosition())).stream()
                  .map(completion -> Messages.item(completion, text))
                  .toList();
          // Another letter may bring up names that were held back, so the editor must ask again.
          return Optional.of(Either.forRight(new CompletionList(true, items)));
        });
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answer(
        params.getTextDocument(),
        text ->
            editor
                .helpAt(text.source, text.indexOf(params.getPosition()))
                .map(help -> new Hover(Messages.markdown(help))));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(),
        text ->
            editor
                .definitionAt(text.source, text.indexOf(params.getPosition()))
                .map(place -> Either.forLeft(List.of(Messages.location(place, text)))));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(
        params.getTextDocument(),
        text ->
            Optional.of(
                editor.symbols(text.source).stream()
                    .map(symbol -> Messages.symbol(symbol, text))
                    .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                    .toList()));
  }

  /** The answer about a text that is not open is null. */
  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier id, Function<Document, Optional<T>> question) {
    return CompletableFuture.completedFuture(
        Optional.ofNullable(open.get(id.getUri())).flatMap(question).orElse(null));
  }

  private void keep(Document text) {
    open.put(text.uri, text);
    afterPause.execute(() -> check(text));
  }

  private void check(Document text) {
    if (!isCurrent(text)) {
      return;
    }
    List<Diagnostic> marks =
        editor.diagnostics(text.source).stream().map(mark -> Messages.mark(mark, text)).toList();
    synchronized (this) {
      if (isCurrent(text)) {
        publish(text.uri, marks);
      }
    }
  }

  private boolean isCurrent(Document text) {
    return text.equals(open.get(text.uri));
  }

  private synchronized void publish(String uri, List<Diagnostic> marks) {
    if (client != null) {
      client.publishDiagnostics(new PublishDiagnosticsParams(uri, marks));
    }
  }
}
