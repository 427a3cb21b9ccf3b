// The player's pane: the picture, and all that is around it.
import type { App } from "../app";
import { button, element, fill, tabs, toast } from "../dom";
import type { Editor } from "../editor/editor";
import { uriOf } from "../files/disk";
import { about, type Pane, type PaneMaker } from "../panes/pane";
import { remembered } from "../preferences";
import { Keyboard } from "./keyboard";
import type { Input, Message, Origin, Place, PlayReply, PlayRequest, View } from "./protocol";
import { saveAsTest } from "./recording";
import { Run, type Watcher } from "./run";
import { manners, type Playable, Setup } from "./setup";
import { messageRows, stateOf } from "./state";
import { Trace } from "./trace";
import { Transport } from "./transport";

/** During play, text changes only this often. Nobody reads faster, and the picture needs the time. */
const textEvery = 150;
const reloadAfter = 250;

/** This progress survives a reload. */
interface Progress {
  choices: Record<string, string>;
  hitBoxes: boolean;
  frame: number;
  recorded: Input[];
}

class Player implements Pane, Watcher {
  readonly root: HTMLElement;
  private readonly run: Run;
  private readonly setup: Setup;
  private readonly keyboard: Keyboard;
  private readonly canvas = element("canvas", { tabIndex: 0, role: "application" });
  private readonly messages = element("ul", {
    className: "places messages",
    ariaLabel: "Messages of the run",
    tabIndex: 0,
  });
  private readonly impulses = element("div", { className: "impulses" });
  private readonly state = element("div", {
    className: "state scrolls",
    tabIndex: 0,
    role: "group",
    ariaLabel: "State",
  });
  private readonly trace = new Trace(
    () => this.run.ask({}),
    (place) => this.reveal(place),
  );
  private readonly transport = new Transport({
    toggle: () => (this.transport.isPlaying ? this.pause() : this.play()),
    seek: (frame) => this.move({ seek: frame }),
    stepFrame: () => this.move({ play: 1 }),
    stepLine: () => this.move({ stepLine: true }),
    play: (frames) => this.playFrames(frames),
  });
  private readonly lower: HTMLElement;
  private readonly progressKey: string;
  private origin?: Origin;
  private idleBreakpoints: Message[] = [];
  private cast = "";
  private shownMessages = "";
  private textShownAt = 0;
  private timer?: number;

  constructor(
    private readonly app: App,
    private readonly editor: Editor,
    private readonly language: Playable,
  ) {
    const { keys, help, opening } = manners[language];
    this.run = new Run(app.playing, this, opening);
    this.setup = new Setup(app, language);
    this.progressKey = `play:${language}:${language === "mecl" ? app.subject?.id : app.workspace?.id}`;
    this.restoreProgress();
    addEventListener("pagehide", () => this.run.isActive && this.saveProgress());
    this.setup.root.oninput = () => this.refresh(true);
    this.keyboard = new Keyboard(this.canvas, keys, () => this.play());
    this.canvas.ariaLabel = `The game. ${help} Space plays and pauses.`;
    this.canvas.onkeydown = (event) => this.takeKey(event);
    this.state.hidden = language !== "tpt2";
    this.trace.root.hidden = !this.state.hidden;
    this.lower = tabs(["Trace", "State"], this.state.hidden ? "Trace" : "State", (name) => {
      this.trace.root.hidden = name !== "Trace";
      this.state.hidden = name !== "State";
    });
    this.lower.append(button("Forget input", () => this.move({ forgetInputs: true }), { className: "apart" }));
    if (language === "mtl") this.lower.append(button("Save as test", () => this.saveTest()));
    this.root = element(
      "div",
      { className: `pane player ${language}` },
      this.setup.root,
      this.messages,
      element("figure", {}, this.canvas, element("figcaption", {}, help)),
      this.impulses,
      this.transport.root,
      this.lower,
      this.trace.root,
      this.state,
    );
  }

  private restoreProgress(): void {
    const progress = remembered<Progress>(this.progressKey);
    if (!progress) return;
    this.setup.restore(progress.choices);
    this.setup.hitBoxes.checked = progress.hitBoxes;
    this.cast = this.setup.cast;
    this.run.resume(progress.frame, progress.recorded);
  }

  private saveProgress(): void {
    const { choices, hitBoxes } = this.setup;
    const { frame, recorded } = this.run;
    remembered<Progress>(this.progressKey, { choices, hitBoxes: hitBoxes.checked, frame, recorded });
  }

  refresh(typed: boolean): void {
    this.run.isActive = true;
    this.root.ariaBusy = "true";
    this.setup.follow();
    if (this.cast !== this.setup.cast) this.run.startOver();
    this.cast = this.setup.cast;
    clearTimeout(this.timer);
    const reload = (): void => {
      this.timer = undefined;
      this.app.playing.supersede();
      this.run.ask({});
    };
    this.timer = setTimeout(reload, typed ? reloadAfter : 0);
  }

  leave(): void {
    clearTimeout(this.timer);
    this.transport.stop();
    this.run.leave();
    this.saveProgress();
    this.editor.standAt();
  }

  subject(): object {
    const { app, language, setup } = this;
    const files = language === "tpt2" ? app.scriptsOf(app.workspace?.id ?? "") : [];
    return {
      ...about(app, language),
      ...(files[0] && { textDocument: { uri: files[0] }, files }),
      options: { ...setup.options(), scale: manners[language].scale },
      hitBoxes: setup.hitBoxes.checked,
    };
  }

  breakpoints(): Place[] {
    const { app } = this;
    return [...app.breakpoints].flatMap(([id, lines]) =>
      app.live(id) ? lines.map((line) => ({ uri: uriOf(app.pathOf(id)), line })) : [],
    );
  }

  private get isTextDue(): boolean {
    return !this.transport.isPlaying || performance.now() - this.textShownAt > textEvery;
  }

  rows(): PlayRequest["rows"] {
    return this.isTextDue ? this.trace.wanted() : undefined;
  }

  rest(): void {
    this.root.ariaBusy = String(this.timer !== undefined);
    if (!this.transport.isPlaying) this.saveProgress();
  }

  show(reply: PlayReply, request: PlayRequest): void {
    const { run } = this;
    const { view, offer } = reply;
    this.origin = reply.origin ?? this.origin;
    if (offer) {
      this.setup.show(offer);
      fill(this.impulses, ...offer.impulses.map((name) => button(name, () => this.send(name), { value: name })));
    }
    if (request.breakpoints)
      this.idleBreakpoints = request.breakpoints
        .filter(({ uri }, index) => reply.boundLines?.[index] === 0 && uri === this.app.textDocument.uri)
        .map((place) => ({ text: "No code of this run is at this breakpoint.", isError: false, place }));
    // Without a load, an error is only the echo of the one that is shown.
    if (reply.messages || request.load || !this.app.playing.isRunning)
      this.showMessages(
        reply.messages ?? [{ text: this.setup.relabel(reply.error ?? ""), isError: true, place: null }],
      );
    this.root.classList.toggle("stale", !run.isLoaded);
    if (!run.isLoaded || view?.halted) this.transport.stop();
    if (view) this.showView(view);
    if (reply.rows) this.trace.show(reply.rows);
    if (reply.rows || (view && this.trace.root.hidden && this.isTextDue)) this.textShownAt = performance.now();
    const length = Math.max(manners[this.language].length, Math.ceil(run.frame / 300 + 0.5) * 300);
    run.horizon = this.transport.isPlaying ? 0 : length;
    if (view) this.transport.show(view.frame, run.hasEnded ? run.scouted : length);
  }

  private showMessages(messages: Message[]): void {
    const all = [...messages, ...this.idleBreakpoints];
    if (this.shownMessages === JSON.stringify(all)) return;
    this.shownMessages = JSON.stringify(all);
    fill(this.messages, ...messageRows(all, (place) => this.reveal(place)));
  }

  private showView(view: View): void {
    const { canvas } = this;
    if (view.picture) {
      const { width, height, pixels } = view.picture;
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      canvas.getContext("2d")?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
    }
    if (this.isTextDue) fill(this.state, ...stateOf(view, (place) => this.reveal(place)));
    const place = view.stack.find((call) => call.place && this.app.fileAt(call.place.uri))?.place;
    this.editor.standAt(place ? { file: this.app.fileAt(place.uri)?.id ?? "", line: place.line } : undefined);
    if (view.stack.length > 0) this.lower.querySelector<HTMLElement>("[value=State]")?.click();
    if (place) this.reveal(place);
  }

  private reveal({ uri, line }: Place): void {
    const start = { line: line - 1, character: 0 };
    this.editor.reveal({ uri, range: { start, end: start } }, true);
  }

  private move(request: PlayRequest): void {
    this.transport.stop();
    this.run.halt();
    this.trace.follow();
    this.root.ariaBusy = "true";
    this.run.ask({ ...request, view: true });
  }

  private pause(): void {
    this.move({});
  }

  private play(): void {
    this.trace.follow();
    this.run.horizon = 0;
    this.transport.start();
    this.canvas.focus({ preventScroll: true });
  }

  /** The recorded input plays again until the user touches a key. */
  private playFrames(frames: number): boolean {
    const { run } = this;
    if (!run.hasRoom) return false;
    const keys = this.keyboard.take();
    const isPastRecording = run.frame > (run.recorded.at(-1)?.[0] ?? Infinity);
    run.ask({ play: frames, view: true, ...((keys.length > 0 || isPastRecording) && { keys }) });
    return true;
  }

  private send(impulse: string): void {
    this.run.ask({ send: impulse });
    this.play();
  }

  private takeKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || event.repeat) return;
    const impulse = `key.${event.key.toLowerCase()}`;
    if (event.key === " ") {
      event.preventDefault();
      if (this.transport.isPlaying) this.pause();
      else this.play();
    } else if ([...this.impulses.querySelectorAll("button")].some(({ value }) => value === impulse)) {
      this.send(impulse);
    }
  }

  private async saveTest(): Promise<void> {
    const { run, origin } = this;
    this.pause();
    if (!origin || !run.recorded.some(([frame]) => frame < run.frame))
      return toast("Fight first: click the picture, and use the keys. The test ends where you pause.");
    await saveAsTest(this.app, origin, this.setup.options(), run.recorded, run.frame);
  }
}

export const playerPane: PaneMaker = (app, editor, language) => new Player(app, editor, language as Playable);
