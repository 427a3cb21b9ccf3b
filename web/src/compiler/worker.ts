// Hosts the library, off the page's thread.
import loadFull from "#kiln/full.js";
import fullUrl from "#kiln/full.wasm?url";
import loadLight, { type Kiln } from "#kiln/light.js";
import lightUrl from "#kiln/light.wasm?url";
import type { PlayReply, PlayRequest } from "../player/protocol";

export interface Batch {
  /** Null removes a file. */
  files: [path: string, content: string | Uint8Array | null][];
  /** These messages go to the language server. */
  messages?: string[];
  play?: PlayRequest;
}

export interface Answer {
  messages: string[];
  play?: PlayReply;
}

/** A search sends its progress, from 0 to 1, before its answer. */
export type Outcome = Answer | { crash: string } | { progress: number };

/** The light module lacks mecl and mtl. A worker is named after the one that it loads. */
export type Module = "light" | "full";

const [load, wasmUrl] = self.name === "full" ? [loadFull, fullUrl] : [loadLight, lightUrl];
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

function call(kiln: Kiln, entry: "_receive" | "_play", text: string): string {
  const reply = lend(kiln, text, (pointer) => kiln[entry](pointer));
  return new TextDecoder().decode(kiln.HEAPU8.subarray(reply, kiln.HEAPU8.indexOf(0, reply)));
}

function work(kiln: Kiln, { files, messages, play }: Batch): Answer {
  for (const [path, content] of files)
    lend(kiln, path, (name) =>
      content === null
        ? kiln._removeFile(name)
        : lend(kiln, content, (bytes, size) => kiln._setFile(name, bytes, size)),
    );
  if (!play)
    return {
      messages: call(kiln, "_receive", messages?.join("\n") ?? "")
        .split("\n")
        .filter(Boolean),
    };
  const reply = JSON.parse(call(kiln, "_play", JSON.stringify(play))) as PlayReply;
  const picture = reply.view?.picture;
  if (picture)
    picture.pixels = kiln.HEAPU8.slice(kiln._pixels(), kiln._pixels() + picture.width * picture.height * 4).buffer;
  return { messages: [], play: reply };
}

addEventListener("message", ({ data }: MessageEvent<Batch>) => {
  loading
    .then((kiln) => {
      const answer = work(kiln, data);
      const pixels = answer.play?.view?.picture?.pixels;
      postMessage(answer, { transfer: pixels ? [pixels] : [] });
    })
    .catch((error: unknown) => postMessage({ crash: String(error) } satisfies Outcome));
});
