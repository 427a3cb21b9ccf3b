// Zip files: kiln's own, which hold items exactly, and anyone else's.
import { unzipSync, type Zippable, zipSync } from "fflate";
import { isItem, type Item } from "../store/items";
import { fromUtf8, toBase64, utf8 } from "./bytes";
import { pathWithin, safePart, uniquePaths } from "./disk";
import { decode, detectEncoding } from "./encodings";

const manifestName = "kiln-backup.json";
const format = 1;

export const mostBytes = 1 << 30;
export const tooLarge = (): Error => new Error("This is more than 1 GB, which is all that can be opened at once.");
export const isZip = (bytes: Uint8Array): boolean => /^PK(\cC\cD|\cE\cF)/.test(fromUtf8(bytes.subarray(0, 4)));

/** Each workspace is a folder, for those who unpack it. The manifest has all else. */
export function pack(items: Item[], unreadable = new Map<string, unknown>()): Uint8Array {
  const unique = uniquePaths();
  unique(manifestName);
  const folders = new Map<string, string>();
  for (const { kind, id, name, deleted } of items)
    if (kind === "workspace") folders.set(id, unique((deleted ? "trash/" : "") + safePart(name)));
  const zip: Zippable = {};
  const listed = items.map((item) => {
    if (item.kind === "workspace") return { ...item, folder: undefined };
    const path = unique(`${item.deleted ? "trash/" : ""}${folders.get(item.workspace) ?? "trash"}/${pathWithin(item)}`);
    // Sprites and sounds are packed already.
    zip[path] = [item.bytes, { level: item.encoding ? 6 : 0 }];
    return { ...item, bytes: undefined, onDisk: undefined, path };
  });
  const asText = (_: string, value: unknown): unknown => (value instanceof Uint8Array ? toBase64(value) : value);
  for (const [key, record] of unreadable)
    zip[unique(`unreadable/${safePart(key)}.json`)] = utf8(
      typeof record === "string" ? record : JSON.stringify(record, asText),
    );
  zip[manifestName] = utf8(JSON.stringify({ format, items: listed }));
  return zipSync(zip);
}

/** A name that is not marked as UTF-8 comes as its bytes, in whatever encoding its maker had. */
function readableName(name: string): string {
  if (/[\u0100-\uffff]/.test(name)) return name;
  const bytes = Uint8Array.from(name, (character) => character.charCodeAt(0));
  return decode(bytes, detectEncoding(bytes, "") ?? "windows-1252");
}

/** Returns the entries by path. */
export function unpack(zip: Uint8Array): Map<string, Uint8Array> {
  let size = 0;
  let entries;
  try {
    entries = unzipSync(zip, { filter: ({ originalSize }) => (size += originalSize) <= mostBytes });
  } catch (error) {
    throw new Error(`This zip is damaged or locked: ${(error as Error).message}.`);
  }
  if (size > mostBytes) throw tooLarge();
  return new Map(Object.entries(entries).filter(([name]) => !/[/\\]$/.test(name)));
}

/** Turns a zip file's entries into a folder's files. */
export const filesIn = (entries: Map<string, Uint8Array>): [string, Uint8Array][] =>
  [...entries].map(([name, bytes]) => [readableName(name).replaceAll("\\", "/"), bytes]);

/** Nothing if it is not one of kiln's own. */
export function itemsIn(entries: Map<string, Uint8Array>): Item[] | undefined {
  const manifest = entries.get(manifestName);
  if (!manifest) return undefined;
  const damaged = (what: string): Error => new Error(`This backup is damaged, or from a newer kiln: ${what}.`);
  let listed;
  try {
    listed = JSON.parse(fromUtf8(manifest)) as { format: unknown; items: Record<string, unknown>[] } | null;
  } catch {
    throw damaged(`${manifestName} is not JSON`);
  }
  if (listed?.format !== format || !Array.isArray(listed.items)) throw damaged(`${manifestName} has an unknown form`);
  return listed.items.map((entry) => {
    const { kind, id, name, order, deleted, options, workspace, encoding, unexported, path } = { ...entry };
    const bytes = entries.get(String(path));
    const own =
      kind === "file" ? { workspace, encoding, bytes, unexported: Boolean(unexported) || undefined } : { options };
    const item = { kind, id, name, order, deleted: Boolean(deleted) || undefined, ...own };
    if (!isItem(item)) throw damaged(`“${String(path ?? name)}” cannot be read`);
    return item;
  });
}
