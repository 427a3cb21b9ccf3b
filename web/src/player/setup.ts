// These tables hold the options and the keys of each language's player.
import type { App } from "../app";
import { checkbox, choice, element, field, offer, partsOf, successorOf, textInput } from "../dom";
import { uriOf } from "../files/disk";
import { extensionOf, isStage, type Language } from "../languages";
import { targetControls } from "../panes/built";
import { programControl, type OptionControl } from "../panes/pane";
import type { File } from "../store/items";
import type { Offer } from "./protocol";

const directions = {
  up: ["ArrowUp", "Pad12"],
  down: ["ArrowDown", "Pad13"],
  left: ["ArrowLeft", "Pad14"],
  right: ["ArrowRight", "Pad15"],
};

/** A player opens `opening` frames after the introduction, with a timeline of at least `length`. */
export const manners = {
  mecl: {
    scale: 1,
    opening: 120,
    length: 1800,
    keys: { ...directions, slow: ["ShiftLeft", "ShiftRight", "Pad5"] },
    help: "The arrow keys move. A click on a bullet leads to its line.",
  },
  mtl: {
    scale: 2,
    opening: 1,
    length: 600,
    keys: {
      ...directions,
      a: ["KeyZ", "Pad0"],
      b: ["KeyX", "Pad1"],
      c: ["KeyC", "Pad7"],
      x: ["KeyA", "Pad2"],
      y: ["KeyS", "Pad3"],
      z: ["KeyD", "Pad5"],
      s: ["Enter", "Pad9"],
    },
    help: "The arrow keys move.",
  },
  tpt2: { scale: 1 / 3, opening: 60, length: 600, keys: {}, help: "A key fires its impulse." },
};
export type Playable = keyof typeof manners & Language;

/** The keys are those of kiln.toml. */
export type RunOptions = Record<string, string | string[]>;

/** These options name a file, and these hold a list with semicolons. */
const fileOptions = ["versus", "stage", "keys", "model"];
const listOptions = ["set", "hold", "command", "impulse"];

const aiLevels = ["1", "2", "3", "4", "5", "6", "7", "8"];

export class Setup {
  readonly root: HTMLElement;
  readonly hitBoxes: HTMLInputElement;
  private readonly start = choice([["", "The usual"]]);
  private readonly opponent = choice([["dummy", "The dummy"]]);
  private readonly stage = choice([["", "A plain one"]]);
  private readonly keyFile = choice([["", "None"]]);
  private readonly model = choice([["", "None"]]);
  /** The chosen start is not asked for until the run has told its new name. */
  private hasLostStart = false;
  private readonly controls: Record<string, HTMLInputElement | HTMLSelectElement>;
  private readonly targets: OptionControl[];
  private readonly character: OptionControl;

  constructor(
    private readonly app: App,
    private readonly language: Playable,
  ) {
    this.hitBoxes = checkbox(language === "mtl");
    this.targets = targetControls(app, language);
    this.character = programControl(app);
    const levels = ["easy", "normal", "hard", "lunatic", "extra", "overdrive"];
    type Row = [key: string, label: string, control: HTMLInputElement | HTMLSelectElement];
    const rows: Record<Playable, [first: Row[], more: Row[]]> = {
      mecl: [
        [
          ["sub", "Start at", this.start],
          ["difficulty", "Difficulty", choice([["", "The usual"], ...levels])],
        ],
        [
          ["damage", "Damage each frame", textInput("0")],
          ["set", "Set", textInput("RANK=0")],
        ],
      ],
      mtl: [
        [
          ["versus", "Opponent", this.opponent],
          [
            "dummy",
            "It will",
            choice([
              "stand",
              "crouch",
              "jump",
              "guard",
              "escape",
              ...aiLevels.map((level): [string, string] => [level, `fight, at AI level ${level}`]),
            ]),
          ],
          ["stage", "Stage", this.stage],
        ],
        [
          ["rounds", "Rounds to win", choice([["", "The usual"], "1", "2", "3"])],
          ["time", "Seconds in a round", textInput("The usual")],
          [
            "ai",
            "p1 is played by",
            choice([["", "You"], ...aiLevels.map((level): [string, string] => [level, `AI level ${level}`])]),
          ],
          ["keys", "Key file", this.keyFile],
          ["hold", "Hold", textInput("var(59)=0")],
          ["state", "Start in state", textInput("0")],
          ["command", "Commands", textInput("2:a; 30:b")],
          ["set", "Set", textInput("Power=3000")],
          [
            "detail",
            "Trace of",
            choice([
              ["", "The fight"],
              ["states", "Controllers too"],
              ["all", "Everything"],
            ]),
          ],
        ],
      ],
      tpt2: [
        [
          ["script", "Start at", this.start],
          ["set", "Set", textInput("isopen=true; …")],
        ],
        [
          ["impulse", "Impulses by frame", textInput("0:key.m; 30:key.q")],
          ["model", "Model of the game", this.model],
        ],
      ],
    };
    const [first, more] = rows[language];
    more.push(["seed", "Seed", textInput("1")]);
    this.controls = Object.fromEntries([...first, ...more].map(([key, , control]) => [key, control]));
    const group = (some: Row[], ...others: (HTMLElement | false)[]): HTMLElement =>
      element("div", { className: "controls" }, ...some.map(([, label, control]) => field(label, control)), ...others);
    const targets = this.targets.map(({ label }) => label);
    const main = group(first, ...(language === "mecl" ? targets : []));
    main.prepend(this.character.label);
    this.root = element(
      "div",
      { className: "setup" },
      main,
      element(
        "details",
        {},
        element("summary", {}, "More"),
        group(more, ...(language === "mecl" ? [] : targets), language !== "tpt2" && field("Hit boxes", this.hitBoxes)),
      ),
    );
  }

  /** If this changes, the run is another one, in which the old frame and inputs mean nothing. */
  get cast(): string {
    return JSON.stringify([this.start.value, this.controls.state?.value]);
  }

  /** The keys are those of kiln.toml. An opponent is kept by its id, which outlasts a new name. */
  get choices(): Record<string, string> {
    return Object.fromEntries(Object.entries(this.controls).map(([key, { value }]) => [key, value]));
  }

  restore(choices: Record<string, string>): void {
    this.follow();
    // The places to start at are known only once the run is loaded.
    const start = choices.sub ?? choices.script;
    if (start) this.start.add(new Option(start));
    for (const [key, control] of Object.entries(this.controls)) {
      const usual = control.value;
      control.value = choices[key] ?? usual;
      if (control.value !== choices[key]) control.value = usual;
    }
  }

  /** Takes options as kiln.toml has them. Those that are not given go back to their usual values. */
  adopt(settings: Record<string, string[]>): void {
    const [own = "0", other = "0"] = settings.ai?.[0]?.split(",").map((level) => level.trim()) ?? [];
    const given: Record<string, string[] | undefined> = {
      ...settings,
      ai: [own],
      ...(other !== "0" && { dummy: [other] }),
    };
    for (const [key, control] of Object.entries(this.controls)) {
      const text = given[key]?.join("; ") ?? "";
      control.value = fileOptions.includes(key) ? (this.app.fileAt(uriOf(text))?.id ?? "") : text;
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
    }
  }

  addSetting(setting: string): void {
    const { set } = this.controls;
    const name = setting.slice(0, setting.lastIndexOf("=") + 1);
    if (set) set.value = [...partsOf(set.value).filter((old) => !old.startsWith(name)), setting].join("; ");
  }

  /** The frames from which a setting holds. */
  get settingFrames(): number[] {
    return partsOf(this.controls.set?.value ?? "").flatMap((setting) => Number(/^(\d+):/.exec(setting)?.[1]) || []);
  }

  /** Call this after the workspace may have changed. */
  follow(): void {
    const { app } = this;
    for (const target of [this.character, ...this.targets]) target.follow();
    const home = app.workspace?.id ?? "";
    const withExtension = (extension: string): File[] =>
      app.store.files(home).filter(({ name }) => extensionOf(name) === extension);
    const choices = (files: File[]): [string, string][] =>
      files.map(({ id, name, workspace }) => [
        id,
        workspace === home ? name : `${app.store.get(workspace)?.name}: ${name}`,
      ]);
    offer(this.model, [["", "None"], ...choices(withExtension("lua"))]);
    app.guests = [];
    if (this.language !== "mtl") return;
    const workspaces = [...new Set([home, ...app.store.workspaces().map(({ id }) => id)])];
    offer(this.opponent, [["dummy", "The dummy"], ...choices(workspaces.flatMap((id) => app.charactersOf(id)))]);
    offer(this.stage, [
      ["", "A plain one"],
      ...choices(workspaces.flatMap((id) => app.store.files(id).filter(isStage))),
    ]);
    offer(this.keyFile, [["", "None"], ...choices(withExtension("keys"))]);
    app.guests = [this.opponent, this.stage].flatMap(({ value }) => app.live(value)?.workspace ?? []);
  }

  /** Returns whether the error is that the chosen start no longer exists. The next load then leaves it out. */
  noticeLostStart(error: string): boolean {
    const isLost =
      !this.hasLostStart &&
      this.start.value !== "" &&
      /^unknown (sub|script) '(.*?)'/.exec(error)?.[2] === this.start.value;
    this.hasLostStart ||= isLost;
    return isLost;
  }

  /** A file without a usual start does not load, so only its error names the places to start at. */
  offerStartsIn(error: string): void {
    const names = /chooses where to start: (.*)/.exec(error)?.[1]?.split(", ");
    if (names) offer(this.start, [["", "Choose one"], ...names]);
  }

  /** Returns whether the chosen start has got another name, and so the run must be loaded again. */
  show({ starts, start }: Offer): boolean {
    const chosen = successorOf(
      this.start,
      starts.map(([name]) => name),
    );
    const usual = chosen === "" && start ? `${start} (usual)` : "The usual";
    const named = starts.map(([name, detail]): [string, string] => [name, detail ? `${name}: ${detail}` : name]);
    offer(this.start, [["", usual], ...named], chosen);
    const wasLost = this.hasLostStart;
    this.hasLostStart = false;
    return wasLost;
  }

  options(): RunOptions {
    const options: RunOptions = { ...this.app.workspace?.options };
    for (const [key, control] of Object.entries(this.controls)) {
      const value = control.value.trim();
      if (value === "" || (control === this.start && this.hasLostStart)) continue;
      options[key] = listOptions.includes(key)
        ? partsOf(value)
        : (fileOptions.includes(key) && this.app.pathOf(value)) || value;
    }
    // One control has the dummy's ways and the opponent's AI levels, which are two options.
    const { dummy = "", ai } = options;
    const opponentLevel = aiLevels.find((level) => level === dummy);
    if (opponentLevel) delete options.dummy;
    if (opponentLevel ?? ai) options.ai = `${String(ai ?? 0)},${opponentLevel ?? 0}`;
    return options;
  }

  /** A message about an option names its control. */
  relabel(message: string): string {
    return message.replace(/^'([\w-]+)'/, (whole, key: string) => {
      const label = this.controls[key]?.previousElementSibling?.textContent;
      return label ? `“${label}”` : whole;
    });
  }
}
