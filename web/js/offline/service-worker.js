// Keeps one whole release of the site for use without a network.
//
// The page comes from the network when that answers, so a new release shows at the next visit.
// Every other file has its content's hash in its name, so releases never mix.
"use strict";

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

const PAGE = "index.html";
/** How long a network that is connected but silent may delay the page, in milliseconds. */
const PATIENCE = 3000;
const GZIP_FIRST_BYTE = 0x1f;

// Caches belong to the origin, which other copies of the site may share.
const { scope } = worker.registration;
const PREFIX = `delay-lab ${scope} `;
const CACHE = PREFIX + RELEASE.id;

/**
 * A browser keeps the code that it compiles only for a response that it is handed as it is stored.
 * The header tells boot.js that this is one.
 * @returns {Promise<Response>}
 */
async function unzippedModule() {
  const response = await fetch(RELEASE.module);
  if (!response.ok) throw new Error("The host has no module of this release.");
  const file = await response.blob();
  const isGzipped = new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === GZIP_FIRST_BYTE;
  const body = isGzipped ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  const wasm = await new Response(body).blob();
  if ((await wasm.slice(0, 4).text()) !== "\0asm") throw new Error("The host sent no module.");
  return new Response(wasm, { headers: { "Content-Type": "application/wasm", "Delay-Lab-Unzipped": "yes" } });
}

async function storeRelease() {
  const page = await (await fetch(PAGE, { cache: "no-cache" })).text();
  if (!page.includes(RELEASE.id)) throw new Error("The host's page is of another release.");
  const cache = await caches.open(CACHE);
  await cache.addAll(RELEASE.files.filter((file) => file !== RELEASE.module));
  await cache.put(RELEASE.module, await unzippedModule());
  // A new response, because one that was redirected may not answer a navigation.
  await cache.put(PAGE, new Response(page, { headers: { "Content-Type": "text/html" } }));
  await worker.skipWaiting();
}

async function dropOtherReleases() {
  for (const name of await caches.keys()) {
    if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  }
  await worker.clients.claim();
}

/**
 * @param {string} file
 * @returns {Promise<Response | undefined>}
 */
function stored(file) {
  return caches.match(file, { cacheName: CACHE, ignoreVary: true }).catch(() => undefined);
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function newestPage(request) {
  const fetched = fetch(request, { cache: "no-cache" });
  /** @type {Promise<undefined>} */
  const timeout = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const fresh = await Promise.race([fetched.catch(() => undefined), timeout]);
  if (fresh?.ok || fresh?.type === "opaqueredirect") return fresh;
  return (await stored(PAGE)) ?? fetched;
}

worker.addEventListener("install", (event) => event.waitUntil(storeRelease()));
worker.addEventListener("activate", (event) => event.waitUntil(dropOtherReleases()));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(scope)) return;
  const file = request.url.slice(scope.length).replace(/[?#].*/, "");
  if (file === "" || file === PAGE) {
    event.respondWith(newestPage(request));
  } else if (RELEASE.files.includes(file)) {
    event.respondWith(stored(file).then((response) => response ?? fetch(request)));
  }
});
