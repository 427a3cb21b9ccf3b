// A menu, icons, an animation or a sheet of sprites.
import type { App } from "../app";
import { type ToolResult, whyNot } from "../compiler/engine";
import { button, checkbox, choice, download, element, field, offer, successorOf } from "../dom";
import { fromBase64 } from "../files/bytes";
import { baseNameOf, stemOf, uriOf } from "../files/disk";
import { isIconSource, type Language } from "../languages";
import type { File } from "../store/items";
import { about, DrawnPane, messagesOf, type OptionControl, type PaneMaker, programControl } from "./pane";

function hvifButton(app: App, icon: File): HTMLElement {
  const name = `${stemOf(baseNameOf(icon.name))}.hvif`;
  return button(`Download ${name}`, async () => {
    const textDocument = { uri: uriOf(app.pathOf(icon.id)) };
    const made = await app.maker.request<ToolResult>("kiln/convert", { textDocument, to: "hvif", output: name });
    if (!made.artifacts[0]) throw whyNot(made);
    download(name, fromBase64(made.artifacts[0].base64));
  });
}

export const picturePane: PaneMaker = (app, _, language = "rdef") => {
  const usual: [string, string] = ["", language === "rdef" ? "All" : "The first"];
  const subject = choice([usual]);
  const extra = checkbox(language === "mtl");
  const size = choice(
    [16, 32, 64, 128, 256].map((pixels) => [String(pixels / 64), String(pixels)]),
    "2",
  );
  const image = element("img", { alt: "Preview", className: language });
  // A control can stand in one label only, so each kind makes its own when it is chosen.
  const kinds: Partial<Record<Language, { controls: () => (HTMLElement | OptionControl)[]; options: () => object }>> = {
    rdef: {
      controls: () => [field("Icon", subject), field("Size", size)],
      options: () => ({ icon: subject.value, scale: size.value, "same-size": true }),
    },
    mnu: {
      controls: () => [programControl(app, "File"), field("Menu", subject), field("Navigation", extra)],
      options: () => ({ menu: subject.value, navigation: extra.checked, scale: 3 }),
    },
    mtl: {
      controls: () => [programControl(app), field("Action", subject), field("Moving", extra)],
      options: () => ({ ...(subject.value && { anim: subject.value }), animate: extra.checked, scale: 2 }),
    },
  };
  const kind = kinds[language];

  const draw = async (): Promise<(Node | false)[]> => {
    const made = await app.maker.request<ToolResult>("kiln/preview", {
      ...about(app, language),
      options: kind?.options(),
    });
    const chosen = subject.value;
    const names = [...new Set(made.subjects)];
    if (names.length > 0) offer(subject, [usual, ...names], successorOf(subject, names));
    if (subject.value !== chosen) return draw();
    if (made.messages.includes("[nothing-to-show]")) return [element("p", {}, "This file has nothing to draw.")];
    if (!made.artifacts[0]) return [messagesOf(made)];
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(
      new Blob([fromBase64(made.artifacts[0].base64) as BlobPart], { type: "image/png" }),
    );
    const icons = language === "rdef" ? app.store.files(app.workspace?.id ?? "").filter(isIconSource) : [];
    return [
      element("figure", {}, image),
      messagesOf(made),
      element("div", { className: "actions" }, ...icons.map((icon) => hvifButton(app, icon))),
    ];
  };
  return new DrawnPane(app, kind?.controls() ?? [], draw);
};
