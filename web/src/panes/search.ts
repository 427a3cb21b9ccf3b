// A long search, in a worker of its own, with its progress and a way to stop it.
import type { App } from "../app";
import { Engine } from "../compiler/engine";
import { Superseded } from "../compiler/host";
import { button, element } from "../dom";

export class LongSearch {
  readonly root: HTMLElement;
  private readonly engine: Engine;
  private readonly start: HTMLButtonElement;
  private readonly stopper = button("Stop", () => this.stop(), { hidden: true });
  private readonly progress = element("progress", { hidden: true, ariaLabel: "Progress" });

  constructor(app: App, label: string, search: () => Promise<void>) {
    this.engine = new Engine(() => app.supply());
    this.engine.onProgress = (part) => (this.progress.value = part);
    this.start = button(label, search);
    this.root = element("div", { className: "actions" }, this.start, this.stopper, this.progress);
  }

  /** Gives nothing if the search was stopped. */
  async request<T>(method: string, params: object): Promise<T | undefined> {
    this.showRunning(true);
    try {
      return await this.engine.request<T>(method, params);
    } catch (error) {
      if (error instanceof Superseded) return undefined;
      throw error;
    } finally {
      this.stop();
      this.showRunning(false);
    }
  }

  stop(): void {
    this.engine.stop();
  }

  private showRunning(isRunning: boolean): void {
    const hadFocus = this.root.contains(document.activeElement);
    this.progress.removeAttribute("value");
    this.start.hidden = isRunning;
    this.stopper.hidden = this.progress.hidden = !isRunning;
    if (hadFocus) (isRunning ? this.stopper : this.start).focus();
  }
}
