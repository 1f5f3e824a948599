// The service worker. The build puts this version's name and files in front of it, as `RELEASE`.
"use strict";

/** @typedef {Event & {request: Request, waitUntil(work: Promise<unknown>): void, respondWith(response: Promise<Response>): void}} WorkerEvent */
/** @type {{RELEASE: {name: string, files: string[]}, registration: {scope: string}, clients: {claim(): Promise<void>}, skipWaiting(): Promise<void>, addEventListener(name: string, listener: (event: WorkerEvent) => void): void}} */
const scope = /** @type {never} */ (self);
const home = scope.registration.scope;
const prefix = `corepoint ${home} `;
const cacheName = prefix + scope.RELEASE.name;
/** A network that neither answers nor fails is common in a lecture room. */
const PATIENCE_MILLISECONDS = 3000;

async function install() {
  const cache = await caches.open(cacheName);
  await cache.addAll(scope.RELEASE.files.map((file) => new Request(file, { cache: "no-cache" })));
  await scope.skipWaiting();
}

async function activate() {
  // The version before stays, for tabs that are still open on it.
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
  await scope.clients.claim();
}

/**
 * The page comes from the network where there is one, so that a new version shows at once.
 * A browser refuses a page that followed a redirect here, so it is left to follow one itself.
 * @param {string} address
 */
async function page(address) {
  const fresh = fetch(address, { cache: "no-cache", redirect: "manual" });
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const response = await Promise.race([fresh, late]).catch(() => undefined);
  if (response instanceof Response && (response.ok || response.type === "opaqueredirect")) return response;
  const kept = await caches.match(home, { cacheName });
  // A copy doesn't remember that it was fetched through a redirect.
  return kept ? new Response(kept.body, kept) : fresh;
}

scope.addEventListener("install", (event) => event.waitUntil(install()));
scope.addEventListener("activate", (event) => event.waitUntil(activate()));
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  const path = request.url.split(/[?#]/)[0];
  if (request.mode !== "navigate") {
    event.respondWith(caches.match(request, { ignoreVary: true }).then((kept) => kept ?? fetch(request)));
  } else if (path === home || path === `${home}index.html`) {
    event.respondWith(page(request.url));
  }
});
