// A menu, an icon or an animation.
import type { ToolResult } from "../compiler/engine";
import { checkbox, choice, element, field, offer } from "../dom";
import { fromBase64 } from "../files/bytes";
import { about, characterControl, DrawnPane, messagesOf, type OptionControl, type PaneMaker } from "./pane";

export const picturePane: PaneMaker = (app, _, language) => {
  const usual: [string, string] = ["", language === "rdef" ? "All" : "The first"];
  const subject = choice([usual]);
  const extra = checkbox(language === "mtl");
  const scale = choice(
    [16, 32, 64, 128, 256].map((size) => [String(size / 64), String(size)]),
    "2",
  );
  const image = element("img", { alt: "Preview", className: language });
  const [subjectOption, ...controls] = ((): [string, ...(HTMLElement | OptionControl)[]] => {
    if (language === "rdef") return ["icon", field("Icon", subject), field("Size", scale)];
    if (language === "mnu") return ["menu", field("Menu", subject), field("Navigation", extra)];
    return ["anim", characterControl(app), field("Action", subject), field("Moving", extra)];
  })();
  return new DrawnPane(app, controls, async () => {
    const made = await app.maker.request<ToolResult>("kiln/preview", {
      ...about(app, language),
      options: {
        ...(subject.value && { [subjectOption]: subject.value }),
        [language === "mnu" ? "navigation" : "animate"]: extra.checked,
        scale: language === "mnu" ? 3 : Number(scale.value),
      },
    });
    if (made.subjects.length > 0) offer(subject, [usual, ...new Set(made.subjects)]);
    if (!made.artifacts[0]) return [messagesOf(made)];
    URL.revokeObjectURL(image.src);
    image.src = URL.createObjectURL(
      new Blob([fromBase64(made.artifacts[0].base64) as BlobPart], { type: "image/png" }),
    );
    return [element("figure", {}, image)];
  });
};
