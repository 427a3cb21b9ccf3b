// A panel that follows a document: its picture, or its trace where the language has no picture.
import * as vscode from "vscode";
import type { Made } from "./protocol";

type Ask = (method: string, parameters: object) => Promise<Made>;

const pictures: Record<string, object> = {
  rdef: { scale: 2 },
  mnu: { scale: 2 },
  mecl: { animate: true, frames: 480 },
};
const mostMenus = 12;

const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
const images = (made: Made): string =>
  made.artifacts.map(({ base64 }) => `<p><img alt="Preview" src="data:image/png;base64,${base64}"></p>`).join("");

export class Preview {
  private readonly panel: vscode.WebviewPanel;
  private timer?: NodeJS.Timeout;
  private round = 0;
  /** The last good picture stays while the text is half written. */
  private picture = "";

  constructor(
    private readonly document: vscode.TextDocument,
    watcher: vscode.FileSystemWatcher,
    private readonly ask: Ask,
  ) {
    this.panel = vscode.window.createWebviewPanel("kiln.preview", `Preview ${document.uri.path.split("/").at(-1)}`, {
      viewColumn: vscode.ViewColumn.Beside,
      preserveFocus: true,
    });
    const listeners = [
      vscode.workspace.onDidChangeTextDocument(
        ({ document: changed }) => changed.uri.scheme === document.uri.scheme && this.schedule(250),
      ),
      watcher.onDidChange(() => this.schedule(250)),
    ];
    this.panel.onDidDispose(() => {
      ++this.round;
      clearTimeout(this.timer);
      for (const listener of listeners) listener.dispose();
    });
    this.schedule(0);
  }

  private schedule(delay: number): void {
    const round = ++this.round;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.draw(round), delay);
  }

  private async content(): Promise<string> {
    const language = this.document.languageId;
    const options = pictures[language];
    const made = await (options
      ? this.ask("kiln/preview", { options })
      : this.ask("kiln/run", { options: { frames: 120 }, folder: language === "tpt2" }));
    let picture = images(made);
    if (language === "mnu" && picture)
      for (const menu of made.subjects.slice(1, mostMenus))
        picture += images(await this.ask("kiln/preview", { options: { ...options, menu } }));
    this.picture = picture || this.picture;
    return `${this.picture}<pre>${escaped(made.messages + (made.trace ?? ""))}</pre>`;
  }

  private async draw(round: number): Promise<void> {
    const content = await this.content().catch((error: Error) => `<pre>${escaped(error.message)}</pre>`);
    if (round === this.round)
      this.panel.webview.html = `<!doctype html><meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:">${content}`;
  }
}
