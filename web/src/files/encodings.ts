// These functions find a file's encoding, and convert between its bytes and its characters.
import { joined, utf8 } from "./bytes";
import { detectCodePage } from "./detector";

export const encodings = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16 LE",
  "utf-16be": "UTF-16 BE",
  shift_jis: "Shift-JIS",
  gbk: "GBK",
  big5: "Big5",
  "euc-kr": "EUC-KR",
  "windows-1252": "Windows-1252",
};
export type Encoding = keyof typeof encodings;

export const byteOrderMarks: Partial<Record<Encoding, number[]>> = {
  "utf-8": [0xef, 0xbb, 0xbf],
  "utf-16le": [0xff, 0xfe],
  "utf-16be": [0xfe, 0xff],
};

const largestText = 16 << 20;
const neverText = /\.(act|anm|bin|dat|ecl|hvif|iom|msg|png|rsrc|sff|snd|std)$/i;
/** A byte that is no character in its file's encoding is shown as this plus its value: a private character. */
const strayByte = 0xf700;

const decoders = new Map<Encoding, TextDecoder>();

function strictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  decoders.delete(encoding);
  try {
    const text = decoder.decode(bytes);
    // One that has failed may have kept a part of a character.
    decoders.set(encoding, decoder);
    return text;
  } catch {
    return undefined;
  }
}

const within = (byte: number, first: number, last: number): boolean => byte >= first && byte <= last;

/** Returns nothing for a file that is not text. */
export function detectEncoding(bytes: Uint8Array, name: string): Encoding | undefined {
  if (bytes.length > largestText || neverText.test(name)) return undefined;
  for (const [encoding, mark] of Object.entries(byteOrderMarks))
    if (mark.every((byte, at) => bytes[at] === byte)) return encoding as Encoding;
  const start = bytes.subarray(0, 4096);
  const zeros = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) > start.length / 4 && Math.min(even, odd) <= start.length / 200)
    return odd > even ? "utf-16le" : "utf-16be";
  if (even + odd > start.length / 500) return undefined;
  if (strictly(bytes, "utf-8") !== undefined) return "utf-8";
  // Text that is UTF-8 but for a few bytes would otherwise pass for Chinese.
  const loose = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => loose.match(pattern)?.length ?? 0;
  if (count(/[\u0800-\ufffc]/g) > count(/\ufffd/g)) return "utf-8";
  return detectCodePage(bytes);
}

/** Stray bytes become private characters, which `encode` turns back. */
export function decode(bytes: Uint8Array, encoding: Encoding): string {
  const whole = encoding.startsWith("utf-16")
    ? new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes)
    : strictly(bytes, encoding);
  if (whole !== undefined) return whole;
  // Halving at line ends finds the few lines that need the slow way.
  const inner = bytes.subarray(0, -1);
  const cut = inner.indexOf(10, inner.length >> 1) + 1 || inner.lastIndexOf(10) + 1;
  if (cut > 0) return decode(bytes.subarray(0, cut), encoding) + decode(bytes.subarray(cut), encoding);
  let text = "";
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at] ?? 0;
    const tried = (size: number): string | undefined => strictly(bytes.subarray(at, at + size), encoding);
    const size = lead < 0x80 ? undefined : [1, 2, 3, 4].find(tried);
    const alone = String.fromCharCode(lead < 0x80 ? lead : strayByte + lead);
    text += size ? tried(size) : alone;
    at += size ?? 1;
  }
  return text;
}

const tables = new Map<Encoding, Map<string, number[]>>();

/** Browsers encode only UTF-8, so this turns their decoder around. */
function tableOf(encoding: Encoding): Map<string, number[]> {
  const known = tables.get(encoding);
  if (known) return known;
  const table = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  const learn = (...bytes: number[]): boolean => {
    const character = decoder.decode(new Uint8Array(bytes));
    const isOne = character.length === 1 && character !== "\ufffd";
    if (isOne && !table.has(character)) table.set(character, bytes);
    return isOne;
  };
  for (let lead = 0x80; lead <= 0xff; ++lead)
    if (!learn(lead)) for (let next = 0x40; next <= 0xfe; ++next) learn(lead, next);
  tables.set(encoding, table);
  return table;
}

function bytesOf(character: string, encoding: Encoding): Iterable<number> | undefined {
  const code = character.charCodeAt(0);
  if (code < 0x80 || within(code, strayByte + 0x80, strayByte + 0xff)) return [code & 0xff];
  return encoding === "utf-8" ? utf8(character) : tableOf(encoding).get(character);
}

/** The first character that the encoding lacks. */
export function missingFrom(encoding: Encoding, text: string): string | undefined {
  return encoding.startsWith("utf-") ? undefined : [...text].find((character) => !bytesOf(character, encoding));
}

/** The encoding must have every character. */
export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding.startsWith("utf-16")) {
    const units = new DataView(new ArrayBuffer(text.length * 2));
    for (let at = 0; at < text.length; ++at) units.setUint16(at * 2, text.charCodeAt(at), encoding === "utf-16le");
    return new Uint8Array(units.buffer);
  }
  // Runs of ASCII, and single other characters, take turns.
  const parts = text.split(/(\P{ASCII})/u);
  return joined(
    parts.map((part, index) => (index % 2 === 0 ? utf8(part) : Uint8Array.from(bytesOf(part, encoding) ?? []))),
  );
}
