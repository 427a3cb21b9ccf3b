import { defineConfig, type Plugin } from "vite";

/** Gives the service worker the names of all the files, which also makes it change whenever one of them does. */
function offline(): Plugin {
  return {
    name: "offline",
    enforce: "post",
    generateBundle(_, bundle) {
      const worker = bundle["offline.js"];
      const files = Object.keys(bundle).filter((name) => name.startsWith("assets/"));
      if (worker?.type === "chunk") worker.code = `const FILES = ${JSON.stringify(["./", ...files])};\n${worker.code}`;
    },
  };
}

export default defineConfig({
  base: "./",
  assetsInclude: ["**/*.sff"],
  plugins: [offline()],
  resolve: { alias: { "#kiln": new URL("../build/wasm/web/native", import.meta.url).pathname } },
  server: { fs: { allow: [".."] } },
  build: {
    target: "es2022",
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 800,
    rollupOptions: {
      input: { index: "index.html", offline: "src/offline.ts" },
      output: { entryFileNames: ({ name }) => (name === "offline" ? "offline.js" : "assets/[name]-[hash].js") },
    },
  },
  worker: { format: "es" },
});
