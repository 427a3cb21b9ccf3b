// The keys that are held over the player's picture.

export class Keyboard {
  private readonly held = new Set<string>();
  /** A tap that is shorter than a frame still counts. */
  private readonly tapped = new Set<string>();

  /** `meanings` go by a key's place, whatever the layout. */
  constructor(target: HTMLElement, meanings: Record<string, string>, onPress: () => void) {
    target.addEventListener("keydown", (event) => {
      const meaning = meanings[event.code];
      if (!meaning || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      if (event.repeat) return;
      this.held.add(meaning);
      this.tapped.add(meaning);
      onPress();
    });
    target.addEventListener("keyup", ({ code }) => this.held.delete(meanings[code] ?? ""));
    target.addEventListener("blur", () => this.held.clear());
  }

  /** Returns the keys of the next frame. */
  take(): string[] {
    const keys = [...new Set([...this.held, ...this.tapped])];
    this.tapped.clear();
    return keys;
  }
}
