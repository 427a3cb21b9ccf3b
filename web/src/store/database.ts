// The records in IndexedDB: format 2.
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from "idb";
import { isItem, type Item, merge, newId } from "./items";

const format = 2;

/** An item, and which writing of it this is. */
export interface Version {
  item: Item;
  revision: string;
}

interface Schema extends DBSchema {
  items: { key: string; value: unknown };
  /** Each format 1 record as it was last taken over, and the item that it went into. */
  migrated: { key: string; value: { record: string; target: string } };
}

export type Database = IDBPDatabase<Schema>;
export type Transaction = IDBPTransaction<Schema, ["items", "migrated"], "readwrite">;

/** `lost` is called if the browser or a later release takes the database away. */
export async function openDatabase(lost: () => void): Promise<Database> {
  const database = await openDB<Schema>("kiln", 1, {
    upgrade(fresh) {
      fresh.createObjectStore("items");
      fresh.createObjectStore("migrated");
    },
    blocking() {
      database.close();
      lost();
    },
    terminated: lost,
  });
  return database;
}

/** All of the work is stored, or none of it. */
export async function transact<T>(database: Database, work: (transaction: Transaction) => Promise<T>): Promise<T> {
  const transaction = database.transaction(["items", "migrated"], "readwrite");
  const undoing = work(transaction).catch((error: unknown) => {
    if (!transaction.error) transaction.abort();
    throw error;
  });
  return (await Promise.all([undoing, transaction.done]))[0];
}

/** Nothing for a record that is damaged, or from a later release. */
export function versionIn(record: unknown): Version | undefined {
  const { format: found, revision, ...item } = { ...(record as { format?: unknown; revision?: unknown }) };
  return found === format && typeof revision === "string" && isItem(item) ? { item, revision } : undefined;
}

/** Throws if the record is there and cannot be read, so that it is never written over. */
export async function read(transaction: Transaction, id: string): Promise<Version | undefined> {
  const record = await transaction.objectStore("items").get(id);
  const version = versionIn(record);
  if (record !== undefined && !version) throw new Error("its record is damaged, or from a newer kiln");
  return version;
}

export async function write(transaction: Transaction, item: Item): Promise<Version> {
  const revision = newId();
  await transaction.objectStore("items").put({ ...item, format, revision }, item.id);
  return { item, revision };
}

/** Stores a change to `base`, with what another tab has stored meanwhile. Gives all that it wrote. */
export async function save(transaction: Transaction, base: Version | undefined, mine: Item): Promise<Version[]> {
  const stored = await read(transaction, mine.id);
  if (!stored || stored.revision === base?.revision) return [await write(transaction, mine)];
  const { item, copy } = merge(base?.item, mine, stored.item);
  return Promise.all([item, ...(copy ? [copy] : [])].map((each) => write(transaction, each)));
}

/** Removes an item, unless another tab has changed it. */
export async function remove(transaction: Transaction, { item, revision }: Version): Promise<void> {
  if ((await read(transaction, item.id))?.revision === revision) await transaction.objectStore("items").delete(item.id);
}
