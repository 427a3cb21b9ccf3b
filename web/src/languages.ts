import { textOf } from "./files/text";
import type { File, NewFile } from "./store/items";

export type Language = "rdef" | "mnu" | "tpt2" | "mecl" | "mtl";

const extensions: Record<Language, string[]> = {
  tpt2: ["tpt2"],
  rdef: ["rdef"],
  mnu: ["mnu", "mh"],
  mecl: ["mecl", "tecl", "tmsg", "tstd", "tanm"],
  mtl: ["mtl", "inc", "cns", "def", "st", "cmd", "zss", "air"],
};

export const games = "10 11 12 125 128 13 14 143 15 16 165 17 18 185 19 20".split(" ").map((number) => `th${number}`);

export const extensionOf = (name: string): string => /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? "";

export function languageByName(name: string): Language | undefined {
  return (Object.keys(extensions) as Language[]).find((language) => extensions[language].includes(extensionOf(name)));
}

export const isScript = (name: string): boolean => extensionOf(name) === "tpt2";
const hasExtension =
  (...wanted: string[]) =>
  (name: string): boolean =>
    wanted.includes(extensionOf(name));
export const isCompiledForTouhou = hasExtension("ecl", "msg", "std", "anm");
export const isCompiled = hasExtension("ecl", "msg", "std", "anm", "rsrc", "hvif");
export const isArchive = hasExtension("dat");
export const isOfAGame = hasExtension(...extensions.mecl, ...extensions.mtl, "ecl", "msg", "std", "anm", "dat");
export const isStage = (file: NewFile): boolean =>
  extensionOf(file.name) === "def" && /^\s*\[StageInfo\]/im.test(textOf(file));
/** Icon-O-Matic's files have no extension, and begin with `IMSG`. */
export const isIconSource = ({ name, bytes }: NewFile): boolean =>
  ["svg", "iom"].includes(extensionOf(name)) || String.fromCharCode(...bytes.subarray(0, 4)) === "IMSG";
export const isProject = (name: string): boolean => /(^|\/)kiln\.toml$/.test(name);
export const isCharacter = (file: NewFile): boolean =>
  extensionOf(file.name) === "def" && /^\s*(cns|cmd|st)\s*=/im.test(textOf(file));

/** A script goes by its name alone, as in the original editor. */
export const titleOf = (name: string): string => name.replace(/\.tpt2$/i, "");

/** The lines with which a source reads another file. */
const readingLines: Record<Language, RegExp> = {
  tpt2: /^\s*:import\s+([^;\n]*[^;\s])/gm,
  rdef: /^\s*#\s*include\s*["<]([^">\n]+)|\bimport\s+"([^"\n]+)/gm,
  mnu: /^\s*#\s*include\s*["<]?([^">\n]*[^">\s])/gm,
  mecl: /^\s*#\s*(?:include|eclmap|ecli)\s*["<]?([^">\n]*[^">\s])|"([^"\n]+\.ecl)"/gm,
  mtl: /^[ \t]*(?:st\d*|stcommon|cmd|cns|anim|sprite|sound|pal\d+|source)[ \t]*=[ \t]*"?([^;"\n]+\.\w+)/gim,
};

const named = new WeakMap<File, string[]>();

/** The paths that a source names, from its own folder. */
export function namedBy(file: File): string[] {
  const language = languageByName(file.name);
  if (!language) return [];
  const paths =
    named.get(file) ??
    [...textOf(file).matchAll(readingLines[language])].map(([, first, second]) =>
      language === "tpt2" ? `${first}.tpt2` : (first ?? second ?? "").replaceAll("\\", "/"),
    );
  named.set(file, paths);
  return paths;
}

export const sameBaseName = (a: string, b: string): boolean =>
  a.split("/").at(-1)?.toLowerCase() === b.split("/").at(-1)?.toLowerCase();

/** Text whose name does not tell is in the language of the source that reads it. */
export function languageOf(file: File, siblings: File[]): Language | undefined {
  if (!file.encoding || extensionOf(file.name) === "eclm") return undefined;
  const reader = languageByName(file.name)
    ? file
    : siblings.find((other) => namedBy(other).some((path) => sameBaseName(path, file.name)));
  return reader && languageByName(reader.name);
}
