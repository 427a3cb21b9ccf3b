// The player's pane: the picture, and all that is around it.
import type { App } from "../app";
import { button, element, fill, tabs, toast } from "../dom";
import type { Editor } from "../editor/editor";
import { uriOf } from "../files/disk";
import { about, type Pane, type PaneMaker } from "../panes/pane";
import { preference, remembered } from "../preferences";
import { Answers } from "./answers";
import { Controls } from "./controls";
import { Dodging } from "./dodging";
import type { Arrivals, Input, Message, Place, PlayReply, PlayRequest, View } from "./protocol";
import { saveAsTest } from "./recording";
import { recordingOf, type Replay } from "./replay";
import { Run, type Watcher } from "./run";
import { manners, type Playable, Setup } from "./setup";
import { Speaker } from "./speaker";
import { messageRows, stateOf, whyIdle } from "./state";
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
  private readonly controls: Controls;
  private readonly dodging: Dodging;
  private readonly speaker = new Speaker();
  private readonly answers = new Answers((setting) => {
    this.setup.addSetting(`${this.run.frame}:${setting}`);
    this.refresh(false);
  });
  private readonly help = element("figcaption");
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
    toggle: () => this.toggle(),
    seek: (frame) => this.seek(frame),
    stepFrame: () => this.move({ play: 1 }),
    stepLine: () => this.move({ stepLine: true }),
    play: (frames) => this.playFrames(frames),
  });
  private readonly lower: HTMLElement;
  private readonly progressKey: string;
  private input?: string;
  private arrivals: [Place, Arrivals][] = [];
  private view?: View;
  /** The files and the options that the dodge was found for. */
  private dodged: unknown[] = [];
  private cast = "";
  private shownMessages = "";
  private textShownAt = 0;
  private timer?: number;

  constructor(
    private readonly app: App,
    private readonly editor: Editor,
    private readonly language: Playable,
  ) {
    const { keys, opening } = manners[language];
    this.run = new Run(app.playing, this, opening);
    this.setup = new Setup(app, language);
    this.progressKey = `play:${language}:${language === "mecl" ? app.subject?.id : app.workspace?.id}`;
    this.restoreProgress();
    addEventListener("pagehide", () => this.run.isActive && this.saveProgress());
    this.setup.root.oninput = () => this.refresh(true);
    this.controls = new Controls(this.canvas, `keys:${language}`, keys, () => this.play());
    this.dodging = new Dodging(
      app,
      () => this.subjectOfDodge(),
      () => this.followPath(),
    );
    this.showHelp();
    if (language === "mecl") this.canvas.onclick = (event) => this.pick(event);
    this.canvas.onkeydown = (event) => this.takeKey(event);
    this.state.hidden = language === "mecl";
    this.trace.root.hidden = !this.state.hidden;
    this.lower = tabs(["Trace", "State"], this.state.hidden ? "Trace" : "State", (name) => {
      this.trace.root.hidden = name !== "Trace";
      this.state.hidden = name !== "State";
    });
    this.lower.append(button("Forget input", () => this.move({ forgetInputs: true }), { className: "apart" }));
    if (language === "mtl") this.lower.append(button("Save as test", () => this.saveTest()));
    const screen = element(
      "div",
      { className: "screen" },
      element("figure", {}, this.canvas, this.help),
      this.controls.touchPad,
      this.impulses,
      this.transport.root,
      language === "tpt2" && this.answers.root,
    );
    this.transport.root.append(...this.switches());
    const details = element("div", { className: "details" }, this.lower, this.trace.root, this.state);
    const top = element(
      "div",
      { className: "top" },
      this.setup.root,
      language === "mecl" && this.dodging.root,
      this.messages,
    );
    this.root = element("div", { className: `pane player ${language}` }, element("div", {}, top, screen, details));
  }

  private switches(): HTMLElement[] {
    const toggle = (label: string, isOn: boolean, change: (isOn: boolean) => unknown): HTMLElement => {
      const made = button(label, () => change((made.ariaPressed = String(made.ariaPressed !== "true")) === "true"));
      made.ariaPressed = String(isOn);
      return made;
    };
    const keys = button("Keys", () => this.controls.rebind().then(() => this.showHelp()));
    const sound = toggle("Sound", preference("sound") !== "false", (isOn) => preference("sound", String(isOn)));
    const fullWindow = toggle("Fill the window", false, (isOn) => this.root.classList.toggle("filling", isOn));
    return [...(this.language === "tpt2" ? [] : [keys]), ...(this.language === "mtl" ? [sound] : []), fullWindow];
  }

  private showHelp(): void {
    this.help.textContent = `${manners[this.language].help} ${this.controls.help}`;
    this.canvas.ariaLabel = `The game. ${this.help.textContent} Space plays and pauses.`;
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
    this.transport.mark(this.setup.settingFrames);
    if (this.language === "mecl" && this.dodgeBasis().some((part, index) => part !== this.dodged[index]))
      this.dodging.forget();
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
    this.speaker.silence();
    this.run.leave();
    this.saveProgress();
    this.editor.standAt();
  }

  replay(replay: Replay): void {
    const { inputs, settings, frame } = recordingOf(replay);
    this.setup.adopt(settings);
    this.cast = this.setup.cast;
    this.run.replay(frame, inputs);
    this.refresh(false);
    this.play();
  }

  private dodgeBasis(): unknown[] {
    return [JSON.stringify(this.setup.options()), ...this.app.supply().files.values()];
  }

  private subjectOfDodge(): object {
    this.dodged = this.dodgeBasis();
    return { ...about(this.app, this.language), options: this.setup.options() };
  }

  private followPath(): void {
    this.run.replay(this.run.frame, []);
    this.refresh(false);
  }

  length(): number {
    return Math.max(manners[this.language].length, Math.ceil(this.run.frame / 300 + 0.5) * 300);
  }

  subject(): object {
    const { app, language, setup } = this;
    const files = language === "tpt2" ? app.scriptsOf(app.workspace?.id ?? "") : [];
    return {
      ...about(app, language),
      ...(files[0] && { textDocument: { uri: files[0] }, files }),
      options: {
        ...setup.options(),
        scale: manners[language].scale,
        ...(this.dodging.path && { path: this.dodging.path }),
      },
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
    this.input = reply.input ?? this.input;
    this.view = view ?? this.view;
    const isStartLost = !reply.run && reply.messages?.some(({ text }) => this.setup.noticeLostStart(text));
    const isStartRenamed = offer && this.setup.show(offer);
    if (isStartLost || isStartRenamed) {
      this.cast = this.setup.cast;
      return this.refresh(false);
    }
    if (!reply.run) for (const { text } of reply.messages ?? []) this.setup.offerStartsIn(text);
    if (offer)
      fill(this.impulses, ...offer.impulses.map((name) => button(name, () => this.send(name), { value: name })));
    if (request.breakpoints)
      this.arrivals = request.breakpoints.flatMap((place, index): [Place, Arrivals][] => {
        const found = reply.breakpoints?.[index];
        return found ? [[place, found]] : [];
      });
    if (reply.assumed) this.answers.offer(reply.assumed);
    if (reply.picked) this.reveal(reply.picked);
    for (const sound of reply.sounds ?? []) void this.speaker.play(sound);
    // Without a load, an error is only the echo of the one that is shown.
    if (reply.messages || request.load || !this.app.playing.isRunning)
      this.showMessages(
        reply.messages ?? [{ text: this.setup.relabel(reply.error ?? ""), isError: true, place: null }],
      );
    this.root.classList.toggle("stale", !run.isLoaded);
    const hasJumped = request.seek !== undefined && !request.load && !request.play;
    if (!run.isLoaded || view?.halted || hasJumped) this.transport.stop();
    if (run.destination !== undefined) this.transport.showApproach(run.scouted);
    if (view) this.showView(view);
    if (reply.rows) this.trace.show(reply.rows);
    if (reply.rows || (view && this.trace.root.hidden && this.isTextDue)) this.textShownAt = performance.now();
    run.horizon = this.transport.isPlaying ? 0 : this.length();
    if (view) this.transport.show(view.frame, run.hasEnded ? run.scouted : this.length());
  }

  /** Explains keys and breakpoints that would otherwise do nothing without a word. */
  private remarks(): Message[] {
    const { app, run, view } = this;
    const isOptimised = Boolean(app.workspace?.options?.optimise);
    const isResting = !this.transport.isPlaying && !view?.stack.length;
    const idle = this.arrivals.flatMap(([place, found]) => {
      const isShown = place.uri === app.textDocument.uri && (isResting || !found.hasCode);
      const text = isShown && whyIdle(found, run.frame, this.length(), isOptimised);
      return text ? [{ text, isError: false, place }] : [];
    });
    return view?.remarkOnKeys ? [...idle, { text: view.remarkOnKeys, isError: false, place: null }] : idle;
  }

  private showMessages(messages: Message[]): void {
    const all = [...messages, ...this.remarks()];
    if (this.shownMessages === JSON.stringify(all)) return;
    this.shownMessages = JSON.stringify(all);
    fill(this.messages, ...messageRows(all, (place) => this.reveal(place)));
  }

  private showView(view: View): void {
    const { canvas } = this;
    if (view.picture) {
      const { width, height, pixels } = view.picture;
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      const context = canvas.getContext("2d");
      context?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
      if (context) this.dodging.paint(context, view.frame);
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
    this.speaker.silence();
    this.run.halt();
    this.trace.follow();
    this.root.ariaBusy = "true";
    this.run.ask({ ...request, view: true });
  }

  private seek(frame: number): void {
    const isFar = frame > this.run.scouted + manners[this.language].length;
    this.move(isFar ? {} : { seek: frame });
    if (isFar) this.run.destination = frame;
  }

  private toggle(): void {
    if (this.run.destination !== undefined) this.move({ seek: this.run.scouted });
    else if (this.transport.isPlaying) this.pause();
    else this.play();
  }

  /** The canvas keeps its picture's shape, and so may be wider or taller than that. */
  private pick({ offsetX, offsetY }: MouseEvent): void {
    const { width, height, clientWidth, clientHeight } = this.canvas;
    const scale = Math.min(clientWidth / width, clientHeight / height);
    this.run.ask({
      pick: [(offsetX - clientWidth / 2) / scale + width / 2, (offsetY - clientHeight / 2) / scale + height / 2],
    });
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
    const keys = this.controls.take();
    const isPastRecording = run.frame > (run.recorded.at(-1)?.[0] ?? Infinity);
    const listens = this.language === "mtl" && preference("sound") !== "false";
    run.ask({ play: frames, view: true, listens, ...((keys.length > 0 || isPastRecording) && { keys }) });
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
      this.toggle();
    } else if ([...this.impulses.querySelectorAll("button")].some(({ value }) => value === impulse)) {
      this.send(impulse);
    }
  }

  private async saveTest(): Promise<void> {
    const { run, input } = this;
    this.pause();
    const played = run.recorded.filter(([frame]) => frame < run.frame);
    if (!input || played.length === 0)
      return toast("Fight first: click the picture, and use the keys. The test ends where you pause.");
    const keyFile = played.map(([frame, keys]) => `${frame} ${keys}\n`).join("");
    await saveAsTest(this.app, input, this.setup.options(), keyFile, run.frame);
  }
}

export const playerPane: PaneMaker = (app, { editor }, language) => new Player(app, editor, language as Playable);
