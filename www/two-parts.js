// The page's program comes in two parts. The second is fetched as soon as the first has drawn, and a
// call that can't wait for it fetches it there and then.
"use strict";

/** @param {string} address Of the second part. */
async function secondPart(address) {
  /** @type {WebAssembly.Exports} */
  let primary;
  let isLinked = false;
  const load = async () => WebAssembly.compile(await (await fetch(address)).arrayBuffer());
  // A request that can't wait bypasses the service worker, and so would fail offline.
  const kept = origin !== "null" && navigator.serviceWorker?.controller ? await load() : undefined;

  /** @param {WebAssembly.Module} module */
  function link(module) {
    // Instantiating it puts its functions in the placeholders' slots.
    if (!isLinked) new WebAssembly.Instance(module, { primary });
    isLinked = true;
  }

  function linkNow() {
    const request = new XMLHttpRequest();
    request.open("GET", address, false);
    request.overrideMimeType("text/plain; charset=x-user-defined");
    request.send();
    link(new WebAssembly.Module(Uint8Array.from(request.responseText, (letter) => letter.charCodeAt(0))));
  }

  /** @param {number} slot */
  const placeholder = (slot) => (/** @type {unknown[]} */ ...values) => {
    if (!isLinked) linkNow();
    return Object.values(primary).findLast((it) => it instanceof WebAssembly.Table)?.get(slot)(...values);
  };

  return {
    placeholders: new Proxy({}, { get: (_, slot) => placeholder(Number(slot)) }),
    /** @param {WebAssembly.Exports} exports The first part's, before it starts. */
    follow(exports) {
      primary = exports;
      if (kept) link(kept);
      setTimeout(() => isLinked || load().then(link, () => {}));
    },
  };
}

Object.assign(globalThis, { secondPart });
