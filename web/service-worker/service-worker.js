// Serves one whole build of the site from the cache, so that it works offline and never mixes
// versions. `cargo xtask build` writes this file to dist/ behind the constant BUILD.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const home = worker.registration.scope;

// Copies of the site in other folders of the same host keep their own caches.
const FAMILY = `diskbez ${home} `;
const CACHE = FAMILY + BUILD.id;

/** @type {(path: string) => string} */
const resolve = (path) => new URL(path.split("/").map(encodeURIComponent).join("/"), home).href;

/**
 * Fails, and leaves the old version in charge, unless every file is this build's.
 * @type {() => Promise<void>}
 */
async function install() {
  const cache = await caches.open(CACHE);
  // Some hosts add to a page as they serve it, so it is known by its stamp and not by a hash.
  const page = await fetch(home, { cache: "no-cache" });
  const text = await page.clone().text();
  if (!page.ok || !text.includes(BUILD.id)) throw new Error("the page is from another build");
  const files = Object.entries(BUILD.files);
  await cache.addAll(files.map(([path, integrity]) => new Request(resolve(path), { cache: "no-cache", integrity })));
  // A new response, as one that was redirected may not answer a navigation.
  await cache.put(home, new Response(page.body, { headers: page.headers }));
}

/** @type {() => Promise<void>} */
async function activate() {
  const stale = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== CACHE);
  await Promise.all(stale.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/** @type {(request: unknown) => Promise<void>} */
async function takeOver(request) {
  const tabs = await worker.clients.matchAll({ type: "window", includeUncontrolled: true });
  const alone = tabs.filter((tab) => tab.url.startsWith(home)).length <= 1;
  if (request === "activate" || alone) await worker.skipWaiting();
}

const KEPT = new Set([home, ...Object.keys(BUILD.files).map(resolve)]);

/** @type {(address: string, request: Request) => Promise<Response>} */
async function respond(address, request) {
  const kept = await caches.match(address, { cacheName: CACHE, ignoreVary: true });
  // A new response takes the request's address, whose query a worker's script reads.
  return kept ? new Response(kept.body, { headers: kept.headers }) : fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.waitUntil(takeOver(event.data)));
worker.addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0].replace(/\/index\.html$/, "/");
  if (event.request.method === "GET" && KEPT.has(address)) event.respondWith(respond(address, event.request));
});
