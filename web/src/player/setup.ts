// These tables hold the options and the keys of each language's player.
import type { App } from "../app";
import { checkbox, choice, element, field, offer, textInput } from "../dom";
import type { Language } from "../languages";
import { targetControls } from "../panes/built";
import { characterControl, type OptionControl } from "../panes/pane";
import type { Offer } from "./protocol";

const arrows = { ArrowUp: "up", ArrowDown: "down", ArrowLeft: "left", ArrowRight: "right" };

/** A player opens `opening` frames after the introduction, with a timeline of at least `length`. */
export const manners = {
  mecl: {
    scale: 1,
    opening: 120,
    length: 1800,
    keys: { ...arrows, ShiftLeft: "slow", ShiftRight: "slow" },
    help: "Dodge with the arrow keys; Shift is slow.",
  },
  mtl: {
    scale: 2,
    opening: 1,
    length: 600,
    keys: { ...arrows, KeyZ: "a", KeyX: "b", KeyC: "c", KeyA: "x", KeyS: "y", KeyD: "z", Enter: "s" },
    help: "The arrow keys move. Z X C are a b c, A S D are x y z, Enter is start.",
  },
  tpt2: { scale: 1 / 3, opening: 60, length: 600, keys: {}, help: "A key fires its impulse." },
};
export type Playable = keyof typeof manners & Language;

/** The keys are those of kiln.toml. */
export type RunOptions = Record<string, string | string[]>;

export class Setup {
  readonly root: HTMLElement;
  readonly hitBoxes: HTMLInputElement;
  private readonly start = choice([["", "The usual"]]);
  private readonly opponent = choice([["dummy", "The dummy"]]);
  private readonly controls: Record<string, HTMLInputElement | HTMLSelectElement>;
  private readonly targets: OptionControl[];
  private readonly character: OptionControl;

  constructor(
    private readonly app: App,
    private readonly language: Playable,
  ) {
    this.hitBoxes = checkbox(language === "mtl");
    this.targets = targetControls(app, language);
    this.character = characterControl(app);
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
          ["dummy", "It will", choice(["stand", "crouch", "jump", "guard"])],
        ],
        [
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
        [["impulse", "Impulses by frame", textInput("0:key.m; 30:key.q")]],
      ],
    };
    const [first, more] = rows[language];
    more.push(["seed", "Seed", textInput("1")]);
    this.controls = Object.fromEntries([...first, ...more].map(([key, , control]) => [key, control]));
    const group = (some: Row[], ...others: (HTMLElement | false)[]): HTMLElement =>
      element("div", { className: "controls" }, ...some.map(([, label, control]) => field(label, control)), ...others);
    const targets = this.targets.map(({ label }) => label);
    const main = group(
      first,
      ...(language === "mecl" ? targets : []),
      language !== "tpt2" && field("Hit boxes", this.hitBoxes),
    );
    main.prepend(this.character.label);
    this.root = element(
      "div",
      { className: "setup" },
      main,
      element("details", {}, element("summary", {}, "More"), group(more, ...(language === "mecl" ? [] : targets))),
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

  /** Call this after the workspace may have changed. */
  follow(): void {
    const { app } = this;
    for (const target of [this.character, ...this.targets]) target.follow();
    if (this.language !== "mtl") return;
    const characters = app.charactersOf(app.workspace?.id ?? "");
    offer(this.opponent, [["dummy", "The dummy"], ...characters.map(({ id, name }): [string, string] => [id, name])]);
  }

  show({ starts, start }: Offer): void {
    const usual = this.start.value === "" && start ? `${start} (usual)` : "The usual";
    offer(this.start, [
      ["", usual],
      ...starts.map(([name, detail]): [string, string] => [name, detail ? `${name}: ${detail}` : name]),
    ]);
  }

  options(): RunOptions {
    const given = Object.entries(this.controls).filter(([, { value }]) => value.trim() !== "");
    const parts = (text: string): string[] =>
      text
        .split(";")
        .map((part) => part.trim())
        .filter(Boolean);
    const own = given.map(([key, { value }]) => [
      key,
      ["set", "command", "impulse"].includes(key)
        ? parts(value)
        : (key === "versus" && this.app.pathOf(value)) || value.trim(),
    ]);
    return { ...this.app.workspace?.options, ...(Object.fromEntries(own) as RunOptions) };
  }

  /** A message about an option names its control. */
  relabel(message: string): string {
    return message.replace(/^'([\w-]+)'/, (whole, key: string) => {
      const label = this.controls[key]?.previousElementSibling?.textContent;
      return label ? `“${label}”` : whole;
    });
  }
}
