// Takes over format 1, which is in localStorage. Its records stay there, since a tab of that release may still be open.
import { fromBase64, utf8 } from "../files/bytes";
import { detectEncoding } from "../files/encodings";
import { read, type Transaction, write } from "./database";
import { isItem, type Item, merge } from "./items";

export const formerPrefix = "kiln:item:";

export function formerItem(id: string, record: string): Item | undefined {
  try {
    const { format, text, base64, ...rest } = JSON.parse(record) as Record<string, unknown>;
    const item: Record<string, unknown> = { order: 0, ...rest, id };
    if (typeof text === "string") Object.assign(item, { bytes: utf8(text), encoding: "utf-8" });
    else if (typeof base64 === "string") {
      const bytes = fromBase64(base64);
      Object.assign(item, { bytes, encoding: detectEncoding(bytes, String(item.name)) });
    }
    return format === 1 && isItem(item) ? item : undefined;
  } catch {
    return undefined;
  }
}

/** Returns the records by id. */
export function formerRecords(): Map<string, string> {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(formerPrefix));
    return new Map(keys.map((key) => [key.slice(formerPrefix.length), localStorage.getItem(key) ?? ""]));
  } catch {
    // A browser that refuses localStorage has nothing in it.
    return new Map();
  }
}

/** Takes the records that are new or have changed, and gives the ids that it wrote. */
export async function migrate(transaction: Transaction, records: Map<string, string>): Promise<string[]> {
  const ledger = transaction.objectStore("migrated");
  const written: string[] = [];
  for (const [id, record] of records) {
    const taken = await ledger.get(id);
    const target = taken?.target ?? id;
    const theirs = taken?.record === record ? undefined : formerItem(target, record);
    if (!theirs) continue;
    const stored = await read(transaction, target);
    const { item, copy } = stored
      ? merge(taken && formerItem(target, taken.record), stored.item, theirs)
      : { item: theirs, copy: undefined };
    written.push((await write(transaction, copy ?? item)).item.id);
    // After a conflict, the old tab goes on with its own version.
    await ledger.put({ record, target: copy?.id ?? target }, id);
  }
  return written;
}
