export type Language = "rdef" | "mnu" | "tpt2" | "mecl" | "mtl";

const extensions: Record<Language, string[]> = {
  tpt2: ["tpt2"],
  rdef: ["rdef", "h"],
  mnu: ["mnu", "mh"],
  mecl: ["mecl", "tecl"],
  mtl: ["mtl", "inc", "cns", "def", "st", "cmd", "zss"],
};

export const extensionOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "";

export function languageOf(name: string): Language | undefined {
  return (Object.keys(extensions) as Language[]).find((language) => extensions[language].includes(extensionOf(name)));
}

/** A script goes by its name alone, as in the original editor. */
export const titleOf = (name: string): string => name.replace(/\.tpt2$/i, "");

/** A name without a known extension is a script's. */
export const fileNameOf = (title: string): string =>
  languageOf(title) || ["air", "ini", "eclm"].includes(extensionOf(title)) ? title : `${title}.tpt2`;
