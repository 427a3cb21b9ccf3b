// Hosts the library, off the page's thread.
import load, { type Kiln } from "#kiln/kiln.js";
import wasmUrl from "#kiln/kiln.wasm?url";

export interface Batch {
  /** Null removes a file. */
  files: [path: string, content: string | Uint8Array | null][];
  messages: string[];
}

export type Outcome = { messages: string[] } | { crash: string };

const loading = fetch(wasmUrl).then(async (response) =>
  load({ wasmBinary: await response.arrayBuffer(), locateFile: () => wasmUrl }),
);

/** Lends `use` a copy in the module's memory, with a zero behind it. */
function lend<T>(kiln: Kiln, content: string | Uint8Array, use: (pointer: number, size: number) => T): T {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const pointer = kiln._malloc(bytes.length + 1);
  if (pointer === 0) throw new Error("out of memory");
  kiln.HEAPU8.set(bytes, pointer);
  kiln.HEAPU8[pointer + bytes.length] = 0;
  const result = use(pointer, bytes.length);
  kiln._free(pointer);
  return result;
}

function work(kiln: Kiln, { files, messages }: Batch): string[] {
  for (const [path, content] of files)
    lend(kiln, path, (name) =>
      content === null
        ? kiln._removeFile(name)
        : lend(kiln, content, (bytes, size) => kiln._setFile(name, bytes, size)),
    );
  const replies = lend(kiln, messages.join("\n"), (pointer) => kiln._receive(pointer));
  return new TextDecoder()
    .decode(kiln.HEAPU8.subarray(replies, kiln.HEAPU8.indexOf(0, replies)))
    .split("\n")
    .filter(Boolean);
}

addEventListener("message", ({ data }: MessageEvent<Batch>) => {
  loading
    .then((kiln): Outcome => ({ messages: work(kiln, data) }))
    .catch((error: unknown): Outcome => ({ crash: String(error) }))
    .then((outcome) => postMessage(outcome));
});
