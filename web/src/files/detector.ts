// Asks uchardet, through the same function as the rest of kiln, for the encoding of a text that is not Unicode.
import load from "#kiln/detector.js";
import wasmUrl from "#kiln/detector.wasm?url";

/** The names are in the order of `CodePage`, in src/source/code_page_detector.h. */
const codePages = ["windows-1252", "shift_jis", "gbk", "big5", "euc-kr"] as const;

const detector = await load({ locateFile: () => wasmUrl });

export function detectCodePage(bytes: Uint8Array): (typeof codePages)[number] | undefined {
  const pointer = detector._malloc(bytes.length);
  detector.HEAPU8.set(bytes, pointer);
  const index = detector._detectCodePage(pointer, bytes.length);
  detector._free(pointer);
  return codePages[index];
}
