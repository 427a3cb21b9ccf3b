// The service worker: keeps one release's files, so that the editor opens without a network.

/** The build puts it in front of this script. */
declare const FILES: string[];

interface ExtendableEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const prefix = `kiln ${location.pathname} `;
const release = prefix + FILES.join();

/** The large module is kept once a workspace has needed it. */
const isFetchedLater = (url: string): boolean => /\/full-[^/]*\.wasm$/.test(url);

async function fetched(request: Request): Promise<Response> {
  const response = await fetch(request);
  if (response.ok && isFetchedLater(request.url)) await (await caches.open(release)).put(request, response.clone());
  return response;
}

addEventListener("install", (event) => {
  const fresh = FILES.filter((file) => !isFetchedLater(file)).map(
    (file) => new Request(file, { cache: file === "./" ? "reload" : "default" }),
  );
  (event as ExtendableEvent).waitUntil(caches.open(release).then((cache) => cache.addAll(fresh)));
});

// A new release takes over only when no tab uses the old one.
addEventListener("activate", (event) => {
  const isOld = (name: string): boolean => name.startsWith(prefix) && name !== release;
  (event as ExtendableEvent).waitUntil(
    caches.keys().then((names) => Promise.all(names.filter(isOld).map((name) => caches.delete(name)))),
  );
});

addEventListener("fetch", (event) => {
  const { request } = event as ExtendableEvent;
  const page = new URL(request.url).pathname.replace(/index\.html$/, "");
  const isEditor = request.mode === "navigate" && page === new URL("./", location.href).pathname;
  const wanted = isEditor ? "./" : request;
  const kept = caches.open(release).then((cache) => cache.match(wanted, { ignoreVary: true }));
  (event as ExtendableEvent).respondWith(kept.then((response) => response ?? fetched(request)));
});
