import type { Item } from "../store/items";
import { fromBase64 } from "./bytes";
import { fileOf, textFile } from "./text";

const sources = import.meta.glob<string>(
  ["../../../examples/**/*.{tpt2,rdef,h,mnu,mh,mecl,mtl,inc,def,cns,air,toml,keys,lua}", "!**/*.CNS/**", "!**/*.mnu.h"],
  { query: "?raw", import: "default", eager: true },
);

const pictures = import.meta.glob<string>(["../../../examples/**/*.sff", "!**/*.CNS/**"], {
  query: "?inline",
  import: "default",
  eager: true,
});

const files = [
  ...Object.entries(sources).map(([path, text]) => textFile(path, text)),
  ...Object.entries(pictures).map(([path, url]) => fileOf(path, fromBase64(url.slice(url.indexOf(",") + 1)))),
];

export const examples = Object.entries({
  "Tower miner": "tpt2/miner/",
  "Touhou stage": "mecl/",
  "SWOS menu": "mnu/",
  "Haiku resources": "rdef/",
  "MUGEN character": "mtl/potter/",
}).map(([name, folder]) => {
  const prefix = `../../../examples/${folder}`;
  const own = files.filter((file) => file.name.startsWith(prefix));
  return { name, files: own.map((file) => ({ ...file, name: file.name.slice(prefix.length) })) };
});

/** The examples have the same ids in every tab. */
export const exampleItems = (): Item[] =>
  examples.flatMap(({ name, files: own }, index): Item[] => {
    const workspace = `example:${name}`;
    return [
      { kind: "workspace", id: workspace, name, order: index },
      ...own.map((file, order): Item => ({ ...file, kind: "file", id: `${workspace}/${file.name}`, workspace, order })),
    ];
  });
