import type { App } from "../app";

const sources = import.meta.glob<string>(
  ["../../../examples/**/*.{tpt2,rdef,h,mnu,mh,mecl,mtl,inc,def,cns,air}", "!**/*.CNS/**", "!**/*.mnu.h"],
  {
    query: "?raw",
    import: "default",
    eager: true,
  },
);

const pictures = import.meta.glob<string>(["../../../examples/**/*.sff", "!**/*.CNS/**"], {
  query: "?inline",
  import: "default",
  eager: true,
});

const files = [
  ...Object.entries(sources).map(([name, text]) => ({ name, text })),
  ...Object.entries(pictures).map(([name, url]) => ({ name, base64: url.slice(url.indexOf(",") + 1) })),
];

const workspaces = {
  "tpt2/miner/": "Tower miner",
  "mecl/": "Touhou stage",
  "mnu/": "SWOS menu",
  "rdef/": "Haiku resources",
  "mtl/potter/": "MUGEN character",
};

export function addExamples(app: App): void {
  for (const [folder, name] of Object.entries(workspaces)) {
    const prefix = `../../../examples/${folder}`;
    app.addWorkspace(
      name,
      files
        .filter((file) => file.name.startsWith(prefix))
        .map((file) => ({ ...file, name: file.name.slice(prefix.length) })),
    );
  }
}
