// The debugger: how VS Code starts it, what F5 launches, and the panel with the scene.
import { readdirSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import * as vscode from "vscode";
import { drawScene, type Scene } from "./scene";

const stateLanguages = ["mtl", "zss"];
const languages = ["tpt2", "mecl", ...stateLanguages];

/** A character's files lie beside its `.def`, or one folder below. */
function definitionNear(file: string): string | undefined {
  for (const folder of [dirname(file), dirname(dirname(file))]) {
    const definitions = readdirSync(folder).filter((name) => extname(name).toLowerCase() === ".def");
    const own = definitions.find((name) => name.toLowerCase() === `${basename(folder).toLowerCase()}.def`);
    const chosen = own ?? definitions[0];
    if (chosen) return join(folder, chosen);
  }
  return undefined;
}

/** By the games' custom, the subs of an attack are named as `BossCard2` and `BossCard2_at`. */
function attackAt({ document, selection }: vscode.TextEditor): string | undefined {
  const subsIn = (text: string): string[] =>
    [...text.matchAll(/^(?:sub|void)\s+(\w+)/gm)].map((match) => match[1] ?? "");
  const above = subsIn(document.getText(new vscode.Range(0, 0, selection.active.line + 1, 0)));
  const attack = /^M?Boss(?:Card)?\d*/.exec(above.at(-1) ?? "")?.[0];
  return attack && subsIn(document.getText()).includes(attack) ? attack : undefined;
}

function configurationFor(editor: vscode.TextEditor): vscode.DebugConfiguration {
  const { document } = editor;
  const file = document.uri.fsPath;
  const definition = stateLanguages.includes(document.languageId) ? definitionNear(file) : undefined;
  return {
    type: "kiln",
    request: "launch",
    name: basename(definition ?? file),
    program: definition ?? file,
    ...(definition ? { versus: "dummy" } : {}),
    sub: document.languageId === "mecl" ? attackAt(editor) : undefined,
    stopOnEntry: !vscode.debug.breakpoints.some((breakpoint) => breakpoint.enabled),
  };
}

class ScenePanel {
  private panel?: vscode.WebviewPanel;
  /** The session in which the user has closed it. */
  private unwantedIn?: vscode.DebugSession;

  async show(session: vscode.DebugSession): Promise<void> {
    // The program may have gone on meanwhile, and then there is no scene.
    const scene = await Promise.resolve(session.customRequest("kiln/scene") as Thenable<Scene>).catch(() => undefined);
    if (!scene || session === this.unwantedIn || (!this.panel && scene.boxes.length === 0)) return;
    if (!this.panel) {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      this.panel = vscode.window.createWebviewPanel("kiln.preview", "Preview", place);
      this.panel.onDidDispose(() => {
        this.panel = undefined;
        this.unwantedIn = vscode.debug.activeDebugSession;
      });
    }
    this.panel.title = `Preview, frame ${scene.frame}`;
    this.panel.webview.html = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'">${drawScene(scene)}`;
  }
}

export function registerDebugger(programPath: () => string): vscode.Disposable[] {
  const scenes = new ScenePanel();
  return [
    vscode.debug.registerDebugAdapterDescriptorFactory("kiln", {
      createDebugAdapterDescriptor: (session) =>
        new vscode.DebugAdapterExecutable(programPath(), ["dap"], { cwd: session.workspaceFolder?.uri.fsPath }),
    }),
    vscode.debug.registerDebugConfigurationProvider("kiln", {
      resolveDebugConfiguration(_, configuration) {
        if (configuration.request) return configuration;
        const editor = vscode.window.activeTextEditor;
        if (!editor || !languages.includes(editor.document.languageId)) return undefined;
        return { ...configuration, ...configurationFor(editor) };
      },
    }),
    vscode.debug.registerDebugAdapterTrackerFactory("kiln", {
      createDebugAdapterTracker: (session) => ({
        onDidSendMessage(message: { event?: string }) {
          if (message.event === "stopped") void scenes.show(session);
        },
      }),
    }),
    vscode.commands.registerCommand("kiln.stepFrame", () =>
      vscode.debug.activeDebugSession?.customRequest("kiln/stepFrame"),
    ),
  ];
}
