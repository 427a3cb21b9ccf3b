// A file's bytes as the text that is edited. Lines that were not edited keep their bytes.
import type { File, NewFile } from "../store/items";
import { joined, utf8 } from "./bytes";
import { byteOrderMarks, decode, detectEncoding, encode, type Encoding, encodings, missingFrom } from "./encodings";

type Contents = Pick<File, "bytes" | "encoding">;

const lineFeed = 10;
const carriageReturn = 13;

const texts = new WeakMap<Uint8Array, { encoding: Encoding; text: string }>();

export const fileOf = (name: string, bytes: Uint8Array): NewFile => ({
  name,
  bytes,
  encoding: detectEncoding(bytes, name),
});
export const textFile = (name: string, text: string): NewFile => ({ name, bytes: utf8(text), encoding: "utf-8" });

function markSize(bytes: Uint8Array, encoding: Encoding): number {
  const mark = byteOrderMarks[encoding] ?? [];
  return mark.every((byte, at) => bytes[at] === byte) ? mark.length : 0;
}

const withLineEnds = (bytes: Uint8Array, encoding: Encoding): string =>
  decode(bytes.subarray(markSize(bytes, encoding)), encoding);

/** The lines end in line feeds. The result is empty for a file that is not text. */
export function textOf({ bytes, encoding }: Contents): string {
  if (!encoding) return "";
  const known = texts.get(bytes);
  if (known?.encoding === encoding) return known.text;
  const text = withLineEnds(bytes, encoding).replace(/\r\n?/g, "\n");
  texts.set(bytes, { encoding, text });
  return text;
}

/** Returns the start of each line, then the end of the text, and also the first line's ending. */
function linesIn(bytes: Uint8Array, encoding: Encoding): { starts: number[]; lineEnd: string } {
  const width = encoding.startsWith("utf-16") ? 2 : 1;
  const low = encoding === "utf-16be" ? 1 : 0;
  const is = (at: number, code: number): boolean =>
    bytes[at + low] === code && (width === 1 || bytes[at + 1 - low] === 0);
  const starts = [markSize(bytes, encoding)];
  let lineEnd;
  for (let at = starts[0] ?? 0; at < bytes.length; at += width) {
    if (
      (bytes[at + low] ?? 0) > carriageReturn ||
      !(is(at, lineFeed) || (is(at, carriageReturn) && !is(at + width, lineFeed)))
    )
      continue;
    if (is(at, carriageReturn)) lineEnd ??= "\r";
    else lineEnd ??= is(at - width, carriageReturn) ? "\r\n" : "\n";
    starts.push(at + width);
  }
  return { starts: [...starts, bytes.length], lineEnd: lineEnd ?? "\n" };
}

/** Throws, with words for the user, if the encoding lacks one of its characters. */
export function requireEncodable(text: string, encoding: Encoding): void {
  const missing = missingFrom(encoding, text);
  if (missing) throw new Error(`${encodings[encoding]} has no “${missing}”.`);
}

export function withText<Kind extends Contents>(file: Kind, text: string): Kind {
  const encoding = file.encoding ?? "utf-8";
  const old = textOf(file).split("\n");
  const now = text.split("\n");
  const { starts, lineEnd } = linesIn(file.bytes, encoding);
  const bytesOf = (from: number, to: number): Uint8Array => file.bytes.subarray(starts[from], starts[to]);
  const shared = Math.min(old.length, now.length);
  let head = 0;
  let tail = 0;
  // The last line has no end, and so matches only the last.
  while (head < shared - 1 && old[head] === now[head]) ++head;
  while (head + tail < shared && old.at(-1 - tail) === now.at(-1 - tail)) ++tail;

  const unused = new Map<string | undefined, Uint8Array[]>();
  for (let line = Math.min(old.length - tail, old.length - 1) - 1; line >= head; --line) {
    const alike = unused.get(old[line]) ?? [];
    alike.push(bytesOf(line, line + 1));
    unused.set(old[line], alike);
  }
  const middle = now.slice(head, now.length - tail).map((line, index) => {
    const isLast = head + index === now.length - 1;
    const kept = isLast ? undefined : unused.get(line)?.pop();
    if (!kept) requireEncodable(line, encoding);
    return kept ?? encode(isLast ? line : line + lineEnd, encoding);
  });
  const bytes = joined([file.bytes.subarray(0, starts[head]), ...middle, bytesOf(old.length - tail, old.length)]);
  texts.set(bytes, { encoding, text });
  return { ...file, bytes, encoding };
}

/** The same characters and line ends in another encoding. */
export function converted({ bytes, encoding: from }: Contents, encoding: Encoding): Contents {
  if (from === encoding) return { bytes, encoding };
  const text = withLineEnds(bytes, from ?? "utf-8");
  requireEncodable(text, encoding);
  // Only a byte order mark identifies UTF-16.
  return { bytes: encode(encoding.startsWith("utf-16") ? `\ufeff${text}` : text, encoding), encoding };
}
