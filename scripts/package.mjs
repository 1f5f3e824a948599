// Trunk's last step. Turns its two programs and www/ into the hosted page and the single file.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { outlines } from "./outlines.mjs";

const folder = process.env.TRUNK_STAGING_DIR ?? "dist";
const isRelease = process.env.TRUNK_PROFILE === "release";
const built = (/** @type {string} */ name) => readFileSync(join(folder, name));
const source = (/** @type {string} */ name) => readFileSync(join("www", name));
const write = (/** @type {string} */ name, /** @type {string | Buffer} */ content) =>
  writeFileSync(join(folder, name), content);

const sheets = readdirSync("www/styles").sort();
const mathFont = `data:font/woff2;base64,${source("fonts/math.woff2").toString("base64")}`;
const styles = sheets.map((name) => source(`styles/${name}`)).join("\n").replace("../fonts/math.woff2", mathFont);
const [page, host, font] = [built("index.html").toString(), source("host.js"), source("fonts/inter.woff2")];
const [appGlue, app, worker] = [built("app.js").toString(), built("app_bg.wasm"), built("worker_bg.wasm")];
const workerGlue = `${built("worker.js")}\n{\n${source("worker-start.js")}\n}\n`;
const icon = `data:image/svg+xml,${encodeURIComponent(source("icon.svg").toString().trim())}`;
const [map, mapLicense] = [outlines(), source("map/node_modules/world-atlas/LICENSE")];

// Every address carries the version, so that no cache can pair an old page with a new solver.
const hash = createHash("sha256");
[styles, page, host, font, appGlue, app, workerGlue, worker, map, source("offline.js")].forEach((part) => hash.update(part));
const version = hash.digest("hex").slice(0, 12);
const versioned = (/** @type {string} */ name) => `${name}?v=${version}`;

/**
 * @param {string} fontAddress
 * @param {string} head
 * @param {string} tail
 */
function assemble(fontAddress, head, tail) {
  const sheet = styles.replace("../fonts/inter.woff2", fontAddress).replace("../icon.svg", icon);
  return page
    .replace(/<!--.*?-->\s*/s, "")
    .replace("</head>", () => `<link rel="icon" href="${icon}">${head}<style>${sheet}</style></head>`)
    .replace("</body>", () => `<script>${host}</script>${tail}</body>`);
}

/** JavaScript for a promise of these bytes. */
function inlined(/** @type {Buffer} */ bytes) {
  const packed = `Uint8Array.from(atob("${gzipSync(bytes, { level: 9 }).toString("base64")}"), (c) => c.charCodeAt(0))`;
  return `new Response(new Blob([${packed}]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer()`;
}

const files = ["app.js", "app_bg.wasm", "worker.js", "worker_bg.wasm", "outlines.bin"].map(versioned);
write("outlines.bin", map);
write("outlines-license.txt", mapLicense);
write("inter.woff2", font);
write("inter-license.txt", source("fonts/LICENSE.txt"));
write("worker.js", `${workerGlue}if (!globalThis.document) startInWorker(wasm_bindgen, "${versioned("worker_bg.wasm")}");\n`);
write(
  "offline.js",
  `self.RELEASE = ${JSON.stringify({ name: version, files: ["./", "inter.woff2", ...files] })};\n${source("offline.js")}`,
);
write(
  "index.html",
  assemble(
    "inter.woff2",
    `<meta name="corepoint-worker" content="${versioned("worker.js")}">` +
      `<meta name="corepoint-outlines" content="${versioned("outlines.bin")}">` +
      (isRelease ? `<meta name="corepoint-offline" content="offline.js">` : "") +
      `<link rel="preload" href="${versioned("app_bg.wasm")}" as="fetch" crossorigin>`,
    `<script type="module">corepointHost.start(async () => (await import("./${versioned("app.js")}"))` +
      `.default({ module_or_path: "${versioned("app_bg.wasm")}" }));</script>`,
  ),
);
if (isRelease) {
  write(
    "corepoint.html",
    assemble(
      `data:font/woff2;base64,${font.toString("base64")}`,
      `<!--\n${source("fonts/LICENSE.txt").toString().replaceAll("--", "")}\n${mapLicense}-->` +
        `<meta name="corepoint-outlines" content="data:application/gzip;base64,${map.toString("base64")}">`,
      `<script type="text/plain" id="worker-source">${workerGlue}startInWorker(wasm_bindgen, ${inlined(worker)});</script>` +
        `<script type="module">${appGlue}\ncorepointHost.start(() => __wbg_init({ module_or_path: ${inlined(app)} }));</script>`,
    ),
  );
}
