// These types hold the user's work. docs/web.md describes how it is stored.
import { sameBytes } from "../files/bytes";
import { type Encoding, encodings } from "../files/encodings";

interface Common {
  id: string;
  name: string;
  order: number;
  deleted?: boolean;
}

/** The keys are those of kiln.toml. */
export type Options = Record<string, string>;

export interface Workspace extends Common {
  kind: "workspace";
  options?: Options;
  /** The folder that it is edited in place in. */
  folder?: FileSystemDirectoryHandle;
}

export interface File extends Common {
  kind: "file";
  workspace: string;
  /** Never changed in place, so that the same array means the same contents. */
  bytes: Uint8Array;
  /** Only a text file has an encoding. */
  encoding?: Encoding;
  /** The file in the workspace's folder, as it was last read or written. */
  onDisk?: { name: string; modified: number; digest: string };
  /** A conflict's copy. If it is a script, its workspace is exported without it. */
  unexported?: boolean;
}

export type Item = Workspace | File;
export type NewFile = Pick<File, "name" | "bytes" | "encoding" | "onDisk" | "unexported">;

export const newId = (): string =>
  crypto.getRandomValues(new Uint32Array(2)).reduce((id, part) => id + part.toString(36), "");

export function isItem(value: unknown): value is Item {
  const item = value as Item | null;
  if (typeof item?.id !== "string" || typeof item.name !== "string" || typeof item.order !== "number") return false;
  if (item.kind === "workspace") return Object.values(item.options ?? {}).every((each) => typeof each === "string");
  return (
    item.kind === "file" &&
    typeof item.workspace === "string" &&
    item.bytes instanceof Uint8Array &&
    (item.encoding === undefined || Object.hasOwn(encodings, item.encoding))
  );
}

/** Puts a remark before the extension. */
export const marked = (name: string, remark: string): string => name.replace(/(\.\w+)?$/, ` ${remark}$1`);

export const namesOf = (items: Item[]): Set<string> => new Set(items.map(({ name }) => name));

/** The name itself if it is free, or else with a number. A workspace's name has no extension, whatever dots it has. */
export function freeName(wanted: string, taken: Set<string>, kind: Item["kind"] = "file"): string {
  let name = wanted;
  for (let copy = 2; taken.has(name); ++copy)
    name = kind === "file" ? marked(wanted, String(copy)) : `${wanted} ${copy}`;
  return name;
}

const same = (a: unknown, b: unknown): boolean =>
  a instanceof Uint8Array && b instanceof Uint8Array ? sameBytes(a, b) : JSON.stringify(a) === JSON.stringify(b);

/** Joins two changes to `base`, field by field. Where both changed a file's contents, theirs become a second file. */
export function merge(base: Item | undefined, mine: Item, theirs: Item): { item: Item; copy?: File } {
  const fields = (item?: Item): Record<string, unknown> => ({ ...item });
  const item = fields(theirs);
  for (const key of Object.keys({ ...base, ...mine }))
    if (!same(fields(mine)[key], fields(base)[key])) item[key] = fields(mine)[key];
  const merged = item as unknown as Item;
  if (merged.kind !== "file" || theirs.kind !== "file" || mine.kind !== "file") return { item: merged };
  if (merged.bytes === theirs.bytes) return { item: merged };
  // Bytes are only read rightly in their own encoding.
  merged.encoding = mine.encoding;
  if (same(theirs.bytes, fields(base).bytes) || same(theirs.bytes, mine.bytes)) return { item: merged };
  return {
    item: merged,
    copy: { ...theirs, id: newId(), name: marked(theirs.name, "(other tab)"), onDisk: undefined, unexported: true },
  };
}
