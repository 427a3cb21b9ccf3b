export function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

export function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; ++at) bytes[at] = text.charCodeAt(at);
  return bytes;
}

export const textOf = (base64: string): string => new TextDecoder().decode(fromBase64(base64));

/** A source file as people save it. `legacy` is the encoding to try when it is not Unicode. */
export function decodeSource(bytes: Uint8Array, legacy: string): { text: string; converted: boolean } {
  const [first, second] = bytes;
  const wide =
    (first === 0xff && second === 0xfe) || (first && second === 0)
      ? "utf-16le"
      : (first === 0xfe && second === 0xff) || (first === 0 && second)
        ? "utf-16be"
        : "";
  const decode = (encoding: string, fatal: boolean): string =>
    new TextDecoder(encoding, { fatal }).decode(bytes).replace(/\r\n?/g, "\n");
  try {
    return { text: decode(wide || "utf-8", !wide), converted: false };
  } catch {
    return { text: decode(legacy, false), converted: true };
  }
}
