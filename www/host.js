// What the WebAssembly page needs from its surroundings: a static host, or the single file.
"use strict";

/** @param {string} name */
function setting(name) {
  return document.querySelector(`meta[name="corepoint-${name}"]`)?.getAttribute("content") ?? "";
}

/** @param {string} message */
function showFault(message) {
  const fault = Object.assign(document.createElement("p"), { className: "fault", textContent: message });
  fault.setAttribute("role", "alert");
  document.querySelector(".fault")?.remove();
  document.querySelector(".loading p")?.remove();
  document.body.append(fault);
}

/** @type {string | undefined} */
let inlinedWorker;

function workerAddress() {
  const source = document.getElementById("worker-source")?.textContent;
  if (!source) return setting("worker");
  return (inlinedWorker ??= URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
}

const corepointHost = {
  isSingleFile: () => document.getElementById("worker-source") !== null,

  /**
   * Messages wait until the worker has loaded, which its first reply announces.
   * @param {string} role
   * @param {(bytes: Uint8Array) => void} onMessage
   * @param {() => void} onDeath
   */
  startWorker(role, onMessage, onDeath) {
    const name = `corepoint-${role}-${Math.random()}`;
    const worker = new Worker(workerAddress(), { name });
    /** @type {Uint8Array[] | null} */
    let waiting = [];
    let ended = false;
    const die = () => void (ended || onDeath());
    /** @param {Uint8Array} bytes */
    const post = (bytes) => void (waiting ? waiting.push(bytes) : worker.postMessage(bytes, [bytes.buffer]));
    worker.onerror = (event) => {
      event.preventDefault();
      die();
    };
    worker.onmessage = ({ data }) => {
      if (ended) return;
      // A worker that vanishes says nothing, but the lock that it held comes free.
      if (data === "locked") return void navigator.locks.request(name, die).catch(() => {});
      if (!waiting) return onMessage(data);
      const queued = waiting;
      waiting = null;
      queued.forEach(post);
    };
    const end = () => {
      ended = true;
      worker.terminate();
    };
    return { post, end, isReady: () => !waiting };
  },

  /**
   * @param {string} name
   * @param {string} type
   * @param {BlobPart[]} parts
   */
  download(name, type, parts) {
    const href = URL.createObjectURL(new Blob(parts, { type }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  },

  /** @param {string} text */
  async copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      return true;
    } catch {
      // Plain http and frames have no clipboard interface, but may still copy.
      /** @param {ClipboardEvent} event */
      const fill = (event) => {
        event.clipboardData?.setData("text/plain", text);
        event.preventDefault();
      };
      document.addEventListener("copy", fill);
      const copied = document.execCommand("copy");
      document.removeEventListener("copy", fill);
      return copied;
    }
  },

  /** The map's coasts and borders, as JSON. */
  async outlines() {
    const { body } = await fetch(setting("outlines"));
    return new Response(body?.pipeThrough(new DecompressionStream("gzip"))).text();
  },

  /** @param {boolean} presenting */
  present(presenting) {
    const root = document.documentElement;
    root.classList.toggle("large-type", presenting);
    if (presenting !== Boolean(document.fullscreenElement)) {
      (presenting ? root.requestFullscreen?.() : document.exitFullscreen())?.catch(() => {});
    }
  },

  /** @param {number} milliseconds */
  date: (milliseconds) => new Date(milliseconds).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }),

  /** @param {string} message */
  crashed(message) {
    console.error(message);
    showFault("Corepoint has met a fault of its own. Reload the page to go on from its last autosave.");
  },

  /** @param {() => Promise<unknown>} load */
  async start(load) {
    if (typeof WebAssembly !== "object") {
      return showFault("Corepoint needs WebAssembly, which this browser lacks or has switched off.");
    }
    try {
      await load();
    } catch (error) {
      return showFault(
        error instanceof WebAssembly.CompileError
          ? "Corepoint needs newer WebAssembly than this browser has. Update it, or try another."
          : "Corepoint could not be loaded. Check the connection, and reload the page.",
      );
    }
    if (setting("offline") && origin !== "null") {
      navigator.serviceWorker?.register(setting("offline")).catch(() => {});
    }
  },
};

Object.assign(globalThis, { corepointHost });
