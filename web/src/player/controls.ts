// What the user holds down, on the keyboard, on a gamepad or on the screen.
import { ask, button, element, field } from "../dom";
import { remembered } from "../preferences";

/** Each meaning has the codes of its keys, which go by their places, and `Pad0` and so on for a gamepad's buttons. */
export type Bindings = Record<string, string[]>;

/** A stick or a thumb counts once it is this far from the middle. */
const deadZone = 0.4;
const directions = ["up", "down", "left", "right"];

function directionsOf(x: number, y: number): string[] {
  const leaning = { left: -x, right: x, up: -y, down: y };
  return Object.entries(leaning).flatMap(([direction, amount]) => (amount > deadZone ? direction : []));
}

const gamepads = (): Gamepad[] => (navigator.getGamepads?.() ?? []).filter((pad) => pad !== null);
const padButtons = (): string[] =>
  gamepads().flatMap(({ buttons }) => buttons.flatMap(({ pressed }, index) => (pressed ? `Pad${index}` : [])));
const isPadButton = (code: string): boolean => code.startsWith("Pad");
const nameOf = (code: string): string => code.replace(/^(Key|Digit|Arrow)/, "").replace(/^Pad/, "pad ");

export class Controls {
  readonly touchPad: HTMLElement;
  private bindings: Bindings;
  private readonly keys = new Set<string>();
  /** The meanings that each finger holds. */
  private readonly touches = new Map<number, string[]>();
  /** A tap that is shorter than a frame still counts. */
  private readonly tapped = new Set<string>();

  constructor(
    private readonly target: HTMLElement,
    private readonly storedAs: string,
    private readonly usual: Bindings,
    private readonly onPress: () => void,
  ) {
    this.bindings = { ...usual, ...remembered<Bindings>(storedAs) };
    target.addEventListener("keydown", (event) => {
      const meanings = this.meaningsOf([event.code]);
      if (meanings.length === 0 || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (event.repeat) return;
      this.keys.add(event.code);
      this.press(meanings);
    });
    target.addEventListener("keyup", ({ code }) => this.keys.delete(code));
    target.addEventListener("blur", () => this.keys.clear());
    this.touchPad = this.makeTouchPad();
    if (gamepads().length > 0) this.watchGamepads();
    else addEventListener("gamepadconnected", () => this.watchGamepads(), { once: true });
  }

  /** Says which key does what. */
  get help(): string {
    const keyOf = (codes: string[]): string => nameOf(codes.find((code) => !isPadButton(code)) ?? "none");
    const pairs = Object.entries(this.bindings).filter(
      ([meaning, codes]) => !directions.includes(meaning) || keyOf(codes).toLowerCase() !== meaning,
    );
    return pairs.map(([meaning, codes]) => `${meaning}: ${keyOf(codes)}`).join(", ");
  }

  /** Returns what is held in the next frame. */
  take(): string[] {
    const held = [...this.meaningsOf([...this.keys]), ...this.onGamepads(), ...[...this.touches.values()].flat()];
    const all = [...new Set([...held, ...this.tapped])];
    this.tapped.clear();
    return all;
  }

  async rebind(): Promise<void> {
    const edited = structuredClone(this.bindings);
    let waiting: string | undefined;
    const buttons = new Map(Object.keys(edited).map((meaning) => [meaning, button("", () => show(meaning))]));
    const show = (next?: string): void => {
      waiting = next;
      for (const [meaning, each] of buttons)
        each.textContent = meaning === next ? "Press one…" : (edited[meaning] ?? []).map(nameOf).join(", ") || "none";
    };
    // A key takes the place of the meaning's keys, and a gamepad's button that of its buttons.
    const bind = (code: string | undefined): void => {
      if (!waiting || !code) return;
      for (const [meaning, codes] of Object.entries(edited))
        edited[meaning] = codes.filter(
          (old) => old !== code && (meaning !== waiting || isPadButton(old) !== isPadButton(code)),
        );
      edited[waiting]?.unshift(code);
      show();
    };
    const list = element(
      "div",
      { className: "bindings" },
      ...[...buttons].map(([meaning, each]) => field(meaning, each)),
    );
    list.onkeydown = (event) => {
      if (!waiting || ["Tab", "Escape", "Space"].includes(event.code)) return;
      event.preventDefault();
      bind(event.code);
    };
    show();
    const polling = setInterval(() => bind(padButtons()[0]), 30);
    const hint = element("p", {}, "Choose an action, and then press a key or a gamepad's button.");
    const action = await ask("Keys", [hint, list], "Save", "Use the usual keys");
    clearInterval(polling);
    if (action) this.bindings = remembered(this.storedAs, action === "Save" ? edited : this.usual) ?? edited;
  }

  private meaningsOf(codes: string[]): string[] {
    return Object.keys(this.bindings).filter((meaning) => this.bindings[meaning]?.some((code) => codes.includes(code)));
  }

  private press(meanings: string[]): void {
    for (const meaning of meanings) this.tapped.add(meaning);
    this.onPress();
  }

  private onGamepads(): string[] {
    const sticks = gamepads().flatMap(({ axes: [x = 0, y = 0] }) => directionsOf(x, y));
    return [...this.meaningsOf(padButtons()), ...sticks].filter((meaning) => meaning in this.bindings);
  }

  /** A gamepad sends no events for its buttons. */
  private watchGamepads(before: string[] = []): void {
    const held = this.target.isConnected && !document.querySelector("dialog") ? this.onGamepads() : [];
    if (held.some((meaning) => !before.includes(meaning))) this.press(held);
    requestAnimationFrame(() => this.watchGamepads(held));
  }

  private makeTouchPad(): HTMLElement {
    const control = (label: string, meaningsAt: (x: number, y: number) => string[]): HTMLElement => {
      const made = element("button", { type: "button", tabIndex: -1 }, label);
      const follow = ({ pointerId, offsetX, offsetY }: PointerEvent): string[] => {
        const meanings = meaningsAt((2 * offsetX) / made.clientWidth - 1, (2 * offsetY) / made.clientHeight - 1);
        this.touches.set(pointerId, meanings);
        return meanings;
      };
      made.onpointerdown = (event) => this.press(follow(event));
      made.onpointermove = (event) => this.touches.has(event.pointerId) && follow(event);
      made.onpointerup = made.onpointerleave = ({ pointerId }) => this.touches.delete(pointerId);
      made.oncontextmenu = (event) => event.preventDefault();
      return made;
    };
    const stick = Object.assign(control("✥", directionsOf), { ariaLabel: "Move", className: "stick" });
    const actions = Object.keys(this.usual).filter((meaning) => !directions.includes(meaning));
    const buttons = element("div", {}, ...actions.map((meaning) => control(meaning, () => [meaning])));
    return element("div", { className: "touch", hidden: actions.length === 0 }, stick, buttons);
  }
}
