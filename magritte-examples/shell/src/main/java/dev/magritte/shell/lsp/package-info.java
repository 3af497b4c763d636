/** The language server of {@code mag --lsp}, which hands an editor's questions to the engine. */
@NullMarked
package dev.magritte.shell.lsp;

import org.jspecify.annotations.NullMarked;
