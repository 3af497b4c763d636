package dev.magritte.shell.lsp;

import dev.magritte.Context;
import dev.magritte.EditorSupport;
import dev.magritte.Engine;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** One session with an editor, from its first message to its last. */
public final class Server implements LanguageServer {
  private final CompletableFuture<@Nullable Object> ended = new CompletableFuture<>();
  private final Documents documents;
  private final String version;
  private volatile boolean wasShutDown;

  private Server(EditorSupport editor, String version) {
    this.documents = new Documents(editor);
    this.version = version;
  }

  /** Serves on the standard streams, and returns the exit status that the protocol asks for. */
  public static int run(Engine engine, String version) {
    // Anything else on standard output would break the protocol.
    System.setOut(System.err);
    try (Context context = engine.newContext()) {
      Server server = new Server(EditorSupport.of(context), version);
      Launcher<LanguageClient> launcher =
          LSPLauncher.createServerLauncher(
              server, System.in, new FileOutputStream(FileDescriptor.out));
      server.documents.connect(launcher.getRemoteProxy());
      Thread watcher = new Thread(() -> server.endWith(launcher), "mag-lsp");
      watcher.setDaemon(true);
      watcher.start();
      server.ended.join();
      return server.wasShutDown ? 0 : 1;
    }
  }

  /** An editor that dies sends no last message, and only closes the stream. */
  private void endWith(Launcher<LanguageClient> launcher) {
    try {
      launcher.startListening().get();
    } catch (InterruptedException | ExecutionException failure) {
      System.err.println("mag: cannot read the editor's messages: " + failure.getMessage());
    } finally {
      exit();
    }
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    ServerCapabilities offered = new ServerCapabilities();
    offered.setTextDocumentSync(TextDocumentSyncKind.Full);
    offered.setCompletionProvider(new CompletionOptions(false, List.of("!", "$", "%", "@")));
    offered.setHoverProvider(true);
    offered.setDefinitionProvider(true);
    offered.setDocumentSymbolProvider(true);
    return CompletableFuture.completedFuture(
        new InitializeResult(offered, new ServerInfo("mag", version)));
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    wasShutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    ended.complete(null);
  }

  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public TextDocumentService getTextDocumentService() {
    return documents;
  }

  /** The server has no settings, and reads a module anew for each question. */
  @Override
  public WorkspaceService getWorkspaceService() {
    return new WorkspaceService() {
      @Override
      public void didChangeConfiguration(DidChangeConfigurationParams params) {}

      @Override
      public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {}
    };
  }
}
