// Play, pause, step, speed and the timeline.
import { button, choice, element, fill } from "../dom";
import { newId } from "../store/items";

const framesInAMillisecond = 60 / 1000;

export interface Motions {
  toggle(): void;
  seek(frame: number): void;
  stepFrame(): void;
  stepLine(): void;
  /** Returns false if the player cannot take the frames yet. */
  play(frames: number): boolean;
}

export class Transport {
  readonly root: HTMLElement;
  private readonly toggle: HTMLButtonElement;
  private readonly timeline = element("input", { type: "range", min: "0", value: "0", ariaLabel: "Timeline" });
  private readonly frame = element("input", { type: "number", min: "0", max: "1000000", ariaLabel: "Frame" });
  private readonly speed = choice(
    ["0.1", "0.25", "0.5", "1", "2", "4", "8"].map((each) => [each, `${each}×`]),
    "1",
  );
  private animation?: number;
  private shown = 0;
  private isTyping = false;
  private readonly marks = element("datalist", { id: `marks-${newId()}` });

  constructor(private readonly motions: Motions) {
    const named = (label: string): Partial<HTMLButtonElement> => ({ ariaLabel: label, title: label });
    this.toggle = button("Play", () => motions.toggle(), { className: "primary", id: "play" });
    this.speed.ariaLabel = "Speed";
    this.timeline.oninput = () => motions.seek(this.timeline.valueAsNumber);
    this.frame.onfocus = this.frame.oninput = () => (this.isTyping = true);
    this.frame.onblur = () => (this.isTyping = false);
    this.frame.onchange = () => {
      this.isTyping = false;
      if (this.frame.reportValidity()) motions.seek(this.frame.valueAsNumber || 0);
    };
    this.timeline.setAttribute("list", this.marks.id);
    this.root = element(
      "div",
      { className: "transport" },
      this.toggle,
      button("«", () => motions.seek(0), named("To the start")),
      button("‹", () => motions.seek(Math.max(this.shown - 1, 0)), named("One frame back")),
      button("›", () => motions.stepFrame(), named("One frame on")),
      button("Line", () => motions.stepLine(), { title: "On to the next line" }),
      this.speed,
      this.frame,
      this.timeline,
      this.marks,
    );
  }

  get isPlaying(): boolean {
    return this.animation !== undefined;
  }

  /** A worker that cannot keep up slows the game, and skips nothing. */
  start(): void {
    if (this.isPlaying) return;
    this.toggle.textContent = "Pause";
    let owed = 0;
    let last: number | undefined;
    const tick = (now: number): void => {
      const speed = Number(this.speed.value);
      owed = Math.min(owed + (now - (last ?? now)) * framesInAMillisecond * speed, Math.max(4 * speed, 1));
      last = now;
      this.animation = requestAnimationFrame(tick);
      const frames = Math.round(owed);
      if (frames > 0 && this.motions.play(frames)) owed -= frames;
    };
    this.animation = requestAnimationFrame(tick);
  }

  stop(): void {
    cancelAnimationFrame(this.animation ?? 0);
    this.animation = undefined;
    this.toggle.textContent = "Play";
  }

  /** Offers to stop a run that is on its way to a distant frame. */
  showApproach(frame: number): void {
    this.toggle.textContent = "Stop";
    if (!this.isTyping) this.frame.value = String(frame);
  }

  mark(frames: number[]): void {
    fill(this.marks, ...frames.map((frame) => element("option", { value: String(frame) })));
  }

  /** While the user drags the timeline, it is theirs. */
  show(frame: number, length: number): void {
    this.shown = frame;
    if (!this.isTyping) this.frame.value = String(frame);
    if (this.timeline.matches(":active")) return;
    this.timeline.max = String(length);
    this.timeline.value = String(frame);
  }
}
