// The page's side of a worker: keeps it supplied with files, and replaces it when it crashes or is stuck.
import type { ClientCapabilities, Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { type Disk, uriOf } from "../files/disk";
import type { Batch, Outcome } from "./worker";

/** The result of one of kiln's own requests. */
export interface Made {
  ok: boolean;
  messages: string;
  printed: string;
  subjects: string[];
  artifacts: { path: string; base64: string }[];
  scripts: { name: string; impulses: number; conditions: number; actions: number; text: string; workspace: string }[];
  trace?: string;
}

interface Reply {
  id?: number;
  method?: string;
  params?: unknown;
  result?: unknown;
  error?: { message: string };
}

/** The work was given up for newer work, and nobody needs to hear of it. */
export class Superseded extends Error {}

const capabilities: ClientCapabilities = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    completion: { completionItemKind: { valueSet: [3, 5, 6, 9, 10, 12, 14, 15, 18, 20, 21, 22] } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

const longestWork = 60_000;
/** After this long, work on text that has since changed is not waited for. */
const patience = 1500;

export class Engine {
  readonly diagnostics = new Map<string, Diagnostic[]>();
  private worker?: Worker;
  private waiting: { resolve: (replies: Reply[]) => void; reject: (error: Error) => void }[] = [];
  private busySince = 0;
  private watchdog?: number;
  private sent = new Map<string, string | Uint8Array>();
  private sentNames = "";
  private open?: string;

  /** `current` gives the files, and the path of the one being edited if this engine checks it. */
  constructor(private readonly current: () => { disk: Disk; editing?: string }) {}

  async request<T>(method: string, params: unknown): Promise<T> {
    const reply = (await this.exchange({ id: 1, method, params })).find((each) => each.id === 1);
    if (reply?.error) throw new Error(reply.error.message);
    return reply?.result as T;
  }

  /** Brings the diagnostics up to date. */
  async check(): Promise<void> {
    await this.exchange();
  }

  /** Ends work that is taking long, since its text has changed. */
  supersede(): void {
    if (this.waiting.length > 0 && performance.now() - this.busySince > patience) this.restart(new Superseded());
  }

  private restart(reason: Error): void {
    this.worker?.terminate();
    clearTimeout(this.watchdog);
    this.worker = this.open = undefined;
    this.sent = new Map();
    this.sentNames = "";
    this.diagnostics.clear();
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const crashed = (why: string): void =>
      this.restart(new Error(`The compiler stopped (${why}). Your work is safe, and it starts again when you type.`));
    worker.addEventListener("error", (event) => crashed(event.message || "it could not be loaded"));
    worker.addEventListener("message", ({ data }: MessageEvent<Outcome>) => {
      if ("crash" in data) return crashed(data.crash);
      const replies = data.messages.map((text) => JSON.parse(text) as Reply);
      for (const { method, params } of replies) {
        const published = params as PublishDiagnosticsParams;
        if (method === "textDocument/publishDiagnostics") this.diagnostics.set(published.uri, published.diagnostics);
      }
      this.waiting.shift()?.resolve(replies);
      this.watch();
    });
    return worker;
  }

  private watch(): void {
    clearTimeout(this.watchdog);
    this.busySince = performance.now();
    if (this.waiting.length > 0)
      this.watchdog = setTimeout(
        () => this.restart(new Error("The compiler took over a minute, and was stopped.")),
        longestWork,
      );
  }

  /** What the worker has yet to learn of the files. */
  private news(): { files: Batch["files"]; messages: object[] } {
    const { disk, editing } = this.current();
    const files: Batch["files"] = [...this.sent.keys()]
      .filter((path) => !disk.contents.has(path))
      .map((path) => [path, null]);
    for (const [path, content] of disk.contents) if (this.sent.get(path) !== content) files.push([path, content]);
    this.sent = disk.contents;

    const messages: object[] = [];
    const names = JSON.stringify(disk.names);
    if (names !== this.sentNames) messages.push({ method: "kiln/scriptNames", params: disk.names });
    this.sentNames = names;
    if (files.some(([path]) => path !== this.open))
      messages.push({ method: "workspace/didChangeWatchedFiles", params: {} });
    if (this.open && this.open !== editing)
      messages.push({ method: "textDocument/didClose", params: { textDocument: { uri: uriOf(this.open) } } });
    if (editing) {
      const textDocument = { uri: uriOf(editing), text: disk.contents.get(editing) };
      if (editing !== this.open) messages.push({ method: "textDocument/didOpen", params: { textDocument } });
      else if (files.some(([path]) => path === editing))
        messages.push({
          method: "textDocument/didChange",
          params: { textDocument: { uri: textDocument.uri }, contentChanges: [{ text: textDocument.text }] },
        });
    }
    this.open = editing;
    return { files, messages };
  }

  private exchange(...requests: object[]): Promise<Reply[]> {
    const greeting = this.worker
      ? []
      : [{ id: 0, method: "initialize", params: { rootUri: "file:///", capabilities } }];
    this.worker ??= this.start();
    const { files, messages } = this.news();
    this.worker.postMessage({
      files,
      messages: [...greeting, ...messages, ...requests].map((message) => JSON.stringify(message)),
    } satisfies Batch);
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ resolve, reject }) === 1) this.watch();
    });
  }
}
