// Elements are built from nodes and text, never from markup, so a user's text stays text.

type Child = Node | string | false | undefined;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], "innerHTML" | "outerHTML">> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  fill(made, ...children);
  return made;
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function find(selector: string): HTMLElement {
  const found = document.querySelector<HTMLElement>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

export function report(error: unknown): void {
  if ((error as Error | undefined)?.name !== "Superseded")
    toast(error instanceof Error ? error.message : String(error));
}

/** Tells the user if the work fails. */
export function attempt(work: () => unknown): void {
  void (async () => work())().catch(report);
}

export function button(
  label: string,
  action: () => unknown,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", onclick: () => attempt(action), ...properties }, label);
}

export const field = (label: string, control: HTMLElement): HTMLLabelElement =>
  element("label", {}, element("span", {}, label), control);

export type Choices = (string | [value: string, label: string])[];

/** Leaves the list alone if it is the same, so that it does not close under the user. */
export function offer(select: HTMLSelectElement, choices: Choices, value = select.value): HTMLSelectElement {
  const pairs = choices.map((each) => (typeof each === "string" ? [each, each] : each));
  if (JSON.stringify(pairs) !== JSON.stringify([...select.options].map((each) => [each.value, each.textContent])))
    fill(select, ...pairs.map(([each, label]) => element("option", { value: each }, label)));
  if (pairs.some(([each]) => each === value)) select.value = value;
  return select;
}

/** Gives the chosen value if it is still among the names. If one name has taken its place, it was renamed to that. */
export function successorOf(select: HTMLSelectElement, names: string[]): string {
  if (select.value === "" || names.includes(select.value)) return select.value;
  const added = names.filter((name) => ![...select.options].some(({ value }) => value === name));
  return added.length === 1 ? (added[0] ?? "") : "";
}

export const choice = (choices: Choices, value?: string): HTMLSelectElement => offer(element("select"), choices, value);
export const checkbox = (checked: boolean): HTMLInputElement => element("input", { type: "checkbox", checked });
export const textInput = (placeholder: string): HTMLInputElement =>
  element("input", { placeholder, spellcheck: false });

export const nameInput = (value = ""): HTMLInputElement =>
  element("input", {
    value,
    required: true,
    pattern: ".*\\S.*",
    spellcheck: false,
    onfocus: (event) => (event.target as HTMLInputElement).select(),
  });

/** Keeps the dialog open, and says why, while `problemOf` finds something wrong with the name. */
export function validated(input: HTMLInputElement, problemOf: (name: string) => string | false): () => void {
  const check = (): void => input.setCustomValidity(problemOf(input.value.trim()) || "");
  input.addEventListener("input", check);
  return check;
}

/** Splits a field's text at its semicolons. */
export const partsOf = (text: string): string[] =>
  text
    .split(";")
    .map((part) => part.trim())
    .filter(Boolean);

/** Buttons of which one is pressed. */
export function tabs(names: string[], chosen: string, pick: (name: string) => void): HTMLElement {
  const buttons = names.map((name) =>
    button(
      name,
      () => {
        for (const each of buttons) each.ariaPressed = String(each.value === name);
        pick(name);
      },
      { value: name, ariaPressed: String(name === chosen) },
    ),
  );
  return element("div", { className: "bar tabs" }, ...buttons);
}

export const tableRow = (cell: "th" | "td", ...values: (string | number)[]): HTMLElement =>
  element("tr", {}, ...values.map((value) => element(cell, {}, String(value))));

/** Shows a form, and tells which of its actions was chosen. The first is the one that Enter takes. */
export function ask(title: string, content: Child[], ...actions: string[]): Promise<string | undefined> {
  const dialog = element("dialog", { ariaLabel: title });
  const buttons = actions.map((action, index) =>
    element("button", { value: action, className: index === 0 ? "primary" : "" }, action),
  );
  dialog.append(
    element(
      "form",
      { method: "dialog" },
      element("h2", {}, title),
      ...content,
      element(
        "div",
        { className: "actions" },
        ...buttons,
        button("Cancel", () => dialog.close("")),
      ),
    ),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue || undefined);
    }),
  );
}

let toastTimer: number | undefined;

export function toast(message: string, action?: [label: string, run: () => void]): void {
  const box = find("#toast");
  const dismiss = (): void => fill(box);
  const act = (): void => {
    dismiss();
    action?.[1]();
  };
  fill(
    box,
    element("span", {}, message),
    action && button(action[0], act),
    button("×", dismiss, { ariaLabel: "Dismiss" }),
  );
  clearTimeout(toastTimer);
  toastTimer = setTimeout(dismiss, Math.max(action ? 20_000 : 0, 4000 + 80 * message.length));
}

export async function copy(text: string, done: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    throw new Error("The browser did not allow copying. Select the text, and press Ctrl+C.");
  }
  toast(done);
}

export function download(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
