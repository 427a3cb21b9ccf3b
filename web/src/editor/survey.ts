// The problems of a whole workspace: the open file is checked at once, and the others while the user rests.
import type * as lsp from "vscode-languageserver-protocol";
import type { App } from "../app";
import { report } from "../dom";
import { uriOf } from "../files/disk";
import { isCharacter, isProject, isScript, languageByName } from "../languages";
import type { File, NewFile } from "../store/items";

interface Report {
  root: string;
  read: string[];
  diagnostics: Record<string, lsp.Diagnostic[]>;
  /** The files that were read, as they were then. */
  from: (NewFile | undefined)[];
}

const restingAfter = 300;

export class Survey {
  /** The key is the root file that was checked. */
  private readonly reports = new Map<string, Report>();
  private setting = "";
  private round = 0;
  private isChecking = false;
  private timer?: number;
  isComplete = false;

  /** `onChecked` follows each check; `isOpenFile` if it was of the text as it now stands. */
  constructor(
    private readonly app: App,
    private readonly onChecked: (isOpenFile: boolean) => void,
  ) {
    app.listen((typed) => {
      if (!typed) this.noticeSetting();
      ++this.round;
      this.isComplete = false;
      clearTimeout(this.timer);
      app.checker.supersede();
      void this.checkOpenFile();
    });
  }

  /** Groups the diagnostics by URI, without repeats. */
  diagnostics(): Map<string, lsp.Diagnostic[]> {
    const all = new Map<string, lsp.Diagnostic[]>();
    const seen = new Set<string>();
    for (const { diagnostics } of this.reports.values())
      for (const [uri, found] of Object.entries(diagnostics)) {
        const fresh = found.filter(({ range: { start }, message }) => {
          const key = `${uri} ${start.line} ${start.character} ${String(message)}`;
          return !seen.has(key) && seen.add(key);
        });
        all.set(uri, [...(all.get(uri) ?? []), ...fresh]);
      }
    return all;
  }

  /** A file that comes or goes, or another option, may change any result. */
  private noticeSetting(): void {
    const { files, options } = this.app.checker.supply();
    const setting = JSON.stringify([this.app.workspace?.id, options, ...files.keys()]);
    if (setting !== this.setting) this.reports.clear();
    this.setting = setting;
  }

  private isFresh({ read, from }: Report): boolean {
    return read.every((uri, index) => this.app.fileAt(uri) === from[index]);
  }

  private async check(file: File): Promise<void> {
    const { app, setting } = this;
    const files = new Map([...app.checker.supply().files].map(([path, each]) => [uriOf(path), each]));
    const textDocument = { uri: uriOf(app.pathOf(file.id)) };
    const reports = await app.checker.request<Report[]>("kiln/check", { textDocument });
    if (setting !== this.setting) return;
    for (const each of reports)
      if (app.fileAt(each.root)?.workspace === file.workspace)
        this.reports.set(each.root, { ...each, from: each.read.map((uri) => files.get(uri)) });
  }

  /** Only one check runs at a time. Keystrokes that come meanwhile share the next. */
  private async checkOpenFile(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    for (let round = -1; round !== this.round;) {
      round = this.round;
      const { file, language } = this.app;
      if (file && (language || isProject(file.name))) await this.check(file).catch(report);
      this.onChecked(round === this.round);
    }
    this.isChecking = false;
    this.timer = setTimeout(() => void this.checkOthers(this.round).catch(report), restingAfter);
  }

  private async checkOthers(round: number): Promise<void> {
    const { app } = this;
    const sources = app.store
      .files(app.workspace?.id ?? "")
      .filter(({ name, encoding }) => encoding && (languageByName(name) || isProject(name)));
    // A character's definition covers all its parts.
    for (const file of [...sources.filter(isCharacter), ...sources]) {
      const uri = uriOf(app.pathOf(file.id));
      const readers = [...this.reports.values()].filter(({ root, read }) =>
        isScript(file.name) ? root === uri : read.includes(uri),
      );
      if (readers.some((each) => this.isFresh(each))) continue;
      await this.check(file);
      if (round !== this.round) return;
      this.onChecked(false);
    }
    for (const [root, each] of this.reports) if (!this.isFresh(each)) this.reports.delete(root);
    this.isComplete = true;
    this.onChecked(false);
  }
}
