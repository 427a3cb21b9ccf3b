// The language server in a worker.
import type { ClientCapabilities } from "vscode-languageserver-protocol";
import { fromBase64 } from "../files/bytes";
import { uriOf } from "../files/disk";
import { fileOf, textOf } from "../files/text";
import type { NewFile } from "../store/items";
import { reworded } from "../wording";
import { Host, type Supply } from "./host";

/** The result of one of kiln's own requests. */
export interface ToolResult {
  ok: boolean;
  messages: string;
  printed: string;
  subjects: string[];
  artifacts: { path: string; base64: string }[];
  scripts: { name: string; impulses: number; conditions: number; actions: number; text: string; workspace: string }[];
}

/** Turns a result's artifacts into files, whose names start after `folder`. */
export const filesOf = ({ artifacts }: ToolResult, folder: string): NewFile[] =>
  artifacts.map(({ path, base64 }) => fileOf(path.slice(folder.length), fromBase64(base64)));

export const whyNot = ({ messages }: Pick<ToolResult, "messages">): Error => new Error(reworded(messages));

interface Reply {
  id?: number;
  method?: string;
  params?: { message?: string };
  result?: unknown;
  error?: { message: string };
}

const capabilities: ClientCapabilities = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    completion: { completionItemKind: { valueSet: [3, 5, 6, 9, 10, 12, 14, 15, 18, 20, 21, 22] } },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

export class Engine extends Host {
  /** The latest parameters of each notification that sets something. */
  private readonly told = new Map<string, string>();
  private open?: { path: string; text: string };

  async request<T>(method: string, params: unknown): Promise<T> {
    const messages: object[] = [];
    const supply = this.prepare();
    if (!this.isRunning) {
      this.told.clear();
      this.open = undefined;
      messages.push({ id: 0, method: "initialize", params: { rootUri: "file:///", capabilities } });
    }
    for (const [setter, value] of Object.entries({
      "kiln/scriptNames": supply.names,
      "kiln/options": supply.options,
    })) {
      if (this.told.get(setter) !== JSON.stringify(value)) messages.push({ method: setter, params: value });
      this.told.set(setter, JSON.stringify(value));
    }
    const files = this.takeNews(supply.files, supply.checks?.[0]);
    if (files.length > 0) messages.push({ method: "workspace/didChangeWatchedFiles", params: {} });
    messages.push(...this.documentNews(supply), { id: 1, method, params });

    const answer = await this.exchange({ files, messages: messages.map((message) => JSON.stringify(message)) });
    const replies = answer.messages.map((text) => JSON.parse(text) as Reply);
    const reply = replies.find(({ id }) => id === 1);
    const refusal = reply?.error ?? replies.find((each) => each.method === "window/logMessage")?.params;
    if (refusal) throw new Error(reworded(refusal.message ?? ""));
    return reply?.result as T;
  }

  /** Answers one request about these files, in a worker of its own. */
  static async once<T>(supply: Supply, method: string, params: unknown): Promise<T> {
    const engine = new Engine(() => supply);
    return engine.request<T>(method, params).finally(() => engine.stop());
  }

  private documentNews({ files, checks }: Supply): object[] {
    const [path = "", languageId] = checks ?? [];
    const file = files.get(path);
    const before = this.open;
    this.open = file && { path, text: textOf(file) };
    const [uri, text] = [uriOf(path), this.open?.text];
    if (before?.path === path && file)
      return before.text === text
        ? []
        : [{ method: "textDocument/didChange", params: { textDocument: { uri }, contentChanges: [{ text }] } }];
    return [
      ...(before ? [{ method: "textDocument/didClose", params: { textDocument: { uri: uriOf(before.path) } } }] : []),
      ...(file ? [{ method: "textDocument/didOpen", params: { textDocument: { uri, languageId, text } } }] : []),
    ];
  }
}
