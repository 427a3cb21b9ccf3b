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

export function button(
  label: string,
  action: () => unknown,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", onclick: () => void action(), ...properties }, label);
}

export const field = (label: string, control: HTMLElement): HTMLLabelElement =>
  element("label", {}, element("span", {}, label), control);

export function choice(options: [value: string, label: string][], value?: string): HTMLSelectElement {
  const select = element("select", {}, ...options.map(([each, label]) => element("option", { value: each }, label)));
  if (options.some(([each]) => each === value)) select.value = value ?? "";
  return select;
}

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
  toastTimer = setTimeout(dismiss, action ? 20_000 : 4000 + 60 * message.length);
}

export function download(name: string, content: string | Uint8Array): void {
  const href = URL.createObjectURL(new Blob([content as BlobPart], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
