import { chmodSync, existsSync } from "node:fs";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { registerDebugger } from "./debugging";
import { Preview } from "./preview";
import { languages, type Made } from "./protocol";

let client: LanguageClient | undefined;

function programPath(context: vscode.ExtensionContext): string {
  const chosen = vscode.workspace.getConfiguration("kiln").get<string>("path");
  if (chosen) return chosen;
  const bundled = context.asAbsolutePath(
    `dist/${process.platform}-${process.arch}/kiln${process.platform === "win32" ? ".exe" : ""}`,
  );
  if (!existsSync(bundled)) return "kiln";
  try {
    chmodSync(bundled, 0o755);
  } catch {
    // Some installers drop the executable bit. In a read-only installation it is already there.
  }
  return bundled;
}

async function start(context: vscode.ExtensionContext, watcher: vscode.FileSystemWatcher): Promise<void> {
  await deactivate();
  const settings = vscode.workspace.getConfiguration("kiln");
  const command = programPath(context);
  client = new LanguageClient(
    "kiln",
    "kiln",
    { command, args: ["lsp"] },
    {
      documentSelector: [...languages.map((language) => ({ language })), { pattern: "**/*.{inc,def,st}" }],
      synchronize: { fileEvents: watcher },
      initializationOptions: { includeFolders: settings.get("includeFolders"), engine: settings.get("engine") },
    },
  );
  await client
    .start()
    .catch(() => void vscode.window.showErrorMessage(`Cannot start '${command}'. Install kiln, or set kiln.path.`));
}

function ask(method: string, document: vscode.TextDocument, parameters: object): Promise<Made> {
  if (!client?.isRunning()) return Promise.reject(new Error("kiln is not running. Install it, or set kiln.path."));
  return client.sendRequest(method, { textDocument: { uri: document.uri.toString() }, ...parameters });
}

async function copyCode(folder: boolean): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return;
  const made = await ask("kiln/build", document, { folder });
  const [artifact] = made.artifacts;
  if (!artifact || made.scripts.length === 0)
    return void vscode.window.showErrorMessage(made.messages.split("\n")[0] || "There is no script to export.");
  await vscode.env.clipboard.writeText(Buffer.from(artifact.base64, "base64").toString().trim());
  void vscode.window.showInformationMessage(`Copied the code of ${made.scripts.length} script(s).`);
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const watcher = vscode.workspace.createFileSystemWatcher(
    "**/*.{rdef,h,mnu,mh,tpt2,mecl,tecl,tmsg,tstd,tanm,eclm,mtl,inc,def,cns,st,cmd,air,zss}",
  );
  context.subscriptions.push(
    watcher,
    ...registerDebugger(() => programPath(context)),
    vscode.commands.registerCommand("kiln.preview", () => {
      const document = vscode.window.activeTextEditor?.document;
      if (document) new Preview(document, watcher, (method, parameters) => ask(method, document, parameters));
    }),
    vscode.commands.registerCommand("kiln.copyScript", () => copyCode(false)),
    vscode.commands.registerCommand("kiln.copyWorkspace", () => copyCode(true)),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("kiln") && start(context, watcher)),
  );
  await start(context, watcher);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
