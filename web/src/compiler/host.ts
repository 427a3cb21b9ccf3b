// The page's side of a worker: keeps it supplied with files, and replaces it when it crashes or is stuck.
import { textOf } from "../files/text";
import { isOfAGame, type Language } from "../languages";
import type { NewFile, Options } from "../store/items";
import type { Answer, Batch, Module, Outcome } from "./worker";
import CompilerWorker from "./worker?worker";

export interface Supply {
  /** The key is the file's path. */
  files: Map<string, NewFile>;
  names: Record<string, string>;
  options: Options;
  /** The file that is being edited, for a worker that checks it. */
  checks?: [path: string, language: Language];
}

/** The work was given up for newer work, and nobody needs to hear of it. */
export class Superseded extends Error {
  override name = "Superseded";
}

const longestWork = 60_000;
/** After this long, work on text that has since changed is not waited for. */
const patience = 1500;

export class Host {
  onProgress: (part: number) => void = () => undefined;
  private module: Module = "light";
  private worker?: Worker;
  private readonly waiting: { resolve: (answer: Answer) => void; reject: (error: Error) => void }[] = [];
  private busySince = 0;
  private watchdog?: number;
  private readonly sent = new Map<string, NewFile>();

  /** One that `takesText` gets UTF-8 in place of a file's own bytes, so that its positions are the editor's. */
  constructor(
    readonly supply: () => Supply,
    private readonly takesText = false,
  ) {}

  get isRunning(): boolean {
    return this.worker !== undefined;
  }

  /** Ends work that is taking long, since its text has changed. */
  supersede(): void {
    if (this.waiting.length > 0 && performance.now() - this.busySince > patience) this.stop();
  }

  /** Gives the supply, after replacing a worker whose module cannot compile it. */
  prepare(): Supply {
    const supply = this.supply();
    if (this.module === "light" && [...supply.files.values()].some(({ name }) => isOfAGame(name))) {
      this.module = "full";
      this.stop();
    }
    return supply;
  }

  /** The next exchange starts a new worker. */
  stop(reason: Error = new Superseded()): void {
    this.worker?.terminate();
    clearTimeout(this.watchdog);
    this.worker = undefined;
    this.sent.clear();
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  /** Returns the changes to files that the worker has not been told of, apart from `except`. The caller must send them. */
  takeNews(files: Supply["files"], except?: string): Batch["files"] {
    const news: Batch["files"] = [];
    for (const path of this.sent.keys()) if (!files.has(path) && this.sent.delete(path)) news.push([path, null]);
    for (const [path, file] of files) {
      const known = this.sent.get(path);
      if (known && (path === except || (known.bytes === file.bytes && known.encoding === file.encoding))) continue;
      news.push([path, this.takesText && file.encoding ? textOf(file) : file.bytes]);
      this.sent.set(path, file);
    }
    return news;
  }

  exchange(batch: Batch): Promise<Answer> {
    this.worker ??= this.start();
    this.worker.postMessage(batch);
    return new Promise((resolve, reject) => {
      if (this.waiting.push({ resolve, reject }) === 1) this.watch();
    });
  }

  private start(): Worker {
    const worker = new CompilerWorker({ name: this.module });
    const crashed = (why: string): void =>
      this.stop(new Error(`The compiler stopped (${why}). Your work is safe, and it starts again when you type.`));
    worker.addEventListener("error", (event) => crashed(event.message || "it could not be loaded"));
    worker.addEventListener("message", ({ data }: MessageEvent<Outcome>) => {
      if ("crash" in data) return crashed(data.crash);
      if ("progress" in data) this.onProgress(data.progress);
      else this.waiting.shift()?.resolve(data);
      this.watch();
    });
    return worker;
  }

  private watch(): void {
    clearTimeout(this.watchdog);
    this.busySince = performance.now();
    if (this.waiting.length > 0)
      this.watchdog = setTimeout(
        () => this.stop(new Error("The compiler took over a minute, and was stopped.")),
        longestWork,
      );
  }
}
