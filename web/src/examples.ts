import type { App } from "./app";

const sources = import.meta.glob<string>(
  ["../../examples/**/*.{tpt2,rdef,h,mnu,mh,mecl,mtl,inc,def,cns,air}", "!**/*.CNS/**", "!**/*.mnu.h"],
  {
    query: "?raw",
    import: "default",
    eager: true,
  },
);

const workspaces = {
  "tpt2/miner/": "Tower miner",
  "mecl/": "Touhou stage",
  "mnu/": "SWOS menu",
  "rdef/": "Haiku resources",
  "mtl/potter/": "MUGEN character",
};

export function addExamples(app: App): void {
  for (const [folder, name] of Object.entries(workspaces)) {
    const prefix = `../../examples/${folder}`;
    app.addWorkspace(
      name,
      Object.entries(sources)
        .filter(([path]) => path.startsWith(prefix))
        .map(([path, text]) => ({ name: path.slice(prefix.length), text })),
    );
  }
}
