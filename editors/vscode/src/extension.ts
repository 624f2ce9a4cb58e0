// Starts `cargo lex lsp` for the specs of a workspace that the user trusts.

import { type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration(async (change): Promise<void> => {
      if (change.affectsConfiguration("rustLex.serverPath")) {
        await restart();
      }
    }),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) {
    await client.dispose();
  }
  client = undefined;
}

async function restart(): Promise<void> {
  await deactivate();
  if (!workspace.isTrusted) {
    return;
  }
  const settings = workspace.getConfiguration("rustLex");
  const command: string = settings.get("serverPath", "cargo-lex");
  client = new LanguageClient(
    "rustLex",
    "Lex for Rust",
    { command, args: ["lsp"] },
    {
      documentSelector: [
        { language: "rustlex", scheme: "file" },
        { language: "rustlex", scheme: "untitled" },
      ],
      initializationOptions: { checkOnSave: settings.get("checkOnSave", true) },
      synchronize: {
        configurationSection: "rustLex",
        fileEvents: workspace.createFileSystemWatcher("**/*.lex"),
      },
    },
  );
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      `Cannot start ${command}. Install scanner-build with its feature "cli", or set rustLex.serverPath.`,
    );
  }
}
