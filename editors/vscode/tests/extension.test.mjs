// Runs the extension's own code against the real server. VS Code and its language client are stood in for.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const require = createRequire(import.meta.url);
const rpc = require("vscode-jsonrpc/node");
const kiln = resolve("../../build/kiln");
const commands = {};
const shown = { html: "" };
const listeners = [];
const listen = (listener) => (listeners.push(listener), { dispose() {} });
let connection, clipboard, adapters, configurations;

class LanguageClient {
  constructor(_id, _name, program, options) {
    Object.assign(this, { program, options });
  }
  async start() {
    const server = spawn(this.program.command, this.program.args);
    connection = rpc.createMessageConnection(server.stdout, server.stdin);
    connection.listen();
    await connection.sendRequest("initialize", { initializationOptions: this.options.initializationOptions });
  }
  isRunning = () => true;
  sendRequest = (method, parameters) => connection.sendRequest(method, parameters);
  stop = () => connection.sendNotification("exit");
}

const vscode = {
  ViewColumn: {},
  DebugAdapterExecutable: Array,
  debug: {
    breakpoints: [],
    registerDebugAdapterDescriptorFactory: (_, factory) => (adapters = factory),
    registerDebugConfigurationProvider: (_, provider) => (configurations = provider),
    registerDebugAdapterTrackerFactory() {},
  },
  commands: { registerCommand: (name, run) => (commands[name] = run) },
  env: { clipboard: { writeText: (text) => (clipboard = text) } },
  window: { createWebviewPanel: () => ({ webview: shown, onDidDispose() {} }), showInformationMessage() {} },
  workspace: {
    getConfiguration: () =>
      new Map([
        ["path", kiln],
        ["includeFolders", []],
      ]),
    createFileSystemWatcher: () => ({ onDidChange() {} }),
    onDidChangeTextDocument: listen,
    onDidChangeConfiguration() {},
  },
};

const standIns = { vscode, "vscode-languageclient/node": { LanguageClient } };
const options = {
  entryPoints: ["src/extension.ts"],
  bundle: true,
  platform: "node",
  packages: "external",
  write: false,
};
const extension = {};
new Function("module", "require", require("esbuild").buildSync(options).outputFiles[0].text)(
  extension,
  (name) => standIns[name] ?? require(name),
);
await extension.exports.activate({ subscriptions: [] });

function focus(example, languageId) {
  const url = pathToFileURL(resolve("../../examples", example));
  const document = {
    languageId,
    uri: { scheme: "file", path: url.pathname, fsPath: url.pathname, toString: () => url.href },
  };
  vscode.window.activeTextEditor = { document };
  return document;
}

async function panelShows(text) {
  for (let tries = 0; tries < 600 && !shown.html.includes(text); ++tries) await setTimeout(50);
  assert.ok(shown.html.includes(text), shown.html.slice(-300));
}

test("the extension", async (context) => {
  after(() => extension.exports.deactivate());

  await context.test("copies the code of a script, and of its folder", async () => {
    focus("tpt2/miner/dig.tpt2", "tpt2");
    for (const [command, input] of [
      ["kiln.copyScript", "miner/dig.tpt2"],
      ["kiln.copyWorkspace", "miner"],
    ]) {
      await commands[command]();
      assert.equal(
        clipboard,
        execFileSync(kiln, ["tpt2", "export", `../../examples/tpt2/${input}`])
          .toString()
          .trim(),
      );
    }
  });

  await context.test("shows a picture, and keeps it beside an error that stays text", async () => {
    const document = focus("mnu/options.mnu", "mnu");
    const picture = execFileSync(kiln, [
      "preview",
      "../../examples/mnu/options.mnu",
      "--scale",
      "2",
      "-o",
      "-",
    ]).toString("base64");
    commands["kiln.preview"]();
    await panelShows(picture);
    await connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri: document.uri.toString(), text: "<b>" },
    });
    for (const listener of listeners) listener({ document });
    await panelShows("&#60;b&#62;");
    await panelShows(picture);
  });

  await context.test("shows a trace where there is no picture", async () => {
    focus("mtl/potter/moves.mtl", "mtl");
    commands["kiln.preview"]();
    await panelShows("frames");
  });
});

test("F5 debugs the open file without a configuration", () => {
  const { uri } = focus("tpt2/miner/main.tpt2", "tpt2");
  assert.equal(configurations.resolveDebugConfiguration(undefined, {}).program, uri.fsPath);
  assert.deepEqual(adapters.createDebugAdapterDescriptor({}).slice(0, 2), [kiln, ["dap"]]);
});
