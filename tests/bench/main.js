// The benchmark. scripts/bench builds both programs, and then runs this from the project's root.
import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";

import { chromium } from "playwright-core";

import { serve } from "../../scripts/static-server.mjs";
import { WARM_UP, growth, targets } from "./cases.js";
import { withMergedFlows } from "./merge.js";
import { cells, faults, heading, summary } from "./report.js";
import { study } from "./study.js";

/**
 * @typedef {import("./cases.js").Case} Case
 * @typedef {import("./report.js").Row} Row
 * @typedef {typeof import("./page.js")} Page
 */

const USAGE = `Usage: scripts/bench [FILTER] [OPTIONS]

Prints Markdown tables, a row at a time. FILTER is a regular expression for the name of a problem
or of a group: medians, branch-and-cut, plants, networks, canad, roads, warehouses, cornuejols,
multicommodity, textbook, miplib, stalls, proofs or study. Exits with 1 if answers disagree.

  --time-limit SECONDS  for each run (60)
  --peer-limit SECONDS  a shorter limit for HiGHS alone; its ratios become "at least"
  --no-peer             don't run HiGHS
  --growth              time and memory at 100, 1,000 and 5,000 nodes, in place of the targets
  --no-build            measure what is built already
  --data FOLDER         the public instances, with optima.tsv (../shared/data)
  --dist FOLDER         the built site (dist)
  --native FILE         the command line (target/release/corepoint)`;

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

/**
 * @param {string} message
 * @returns {never}
 */
function refuse(message) {
  console.error(`error: ${message}\n\n${USAGE}`);
  process.exit(2);
}

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      "time-limit": { type: "string", default: "60" },
      "peer-limit": { type: "string" },
      "no-peer": { type: "boolean" },
      "no-build": { type: "boolean" },
      growth: { type: "boolean" },
      help: { type: "boolean" },
      data: { type: "string", default: "../shared/data" },
      dist: { type: "string", default: "dist" },
      native: { type: "string", default: "target/release/corepoint" },
    },
  });
  const seconds = (/** @type {string} */ text) =>
    Number(text) > 0 && Number(text) < 1e6 ? Number(text) : refuse(`"${text}" is not a number of seconds.`);
  return {
    ...values,
    limit: seconds(values["time-limit"]),
    peerLimit: seconds(values["peer-limit"] ?? values["time-limit"]),
    filter: new RegExp(positionals.join("|"), "i"),
  };
}

/** @type {ReturnType<typeof readOptions>} */
let options;
try {
  options = readOptions();
} catch (error) {
  refuse(/** @type {Error} */ (error).message);
}
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
const { filter, limit, peerLimit } = options;
const groups = (options.growth ? growth() : targets(options.data))
  .map((group) => ({ group, chosen: group.cases.filter(({ name }) => filter.test(group.name) || filter.test(name)) }))
  .filter(({ chosen }) => chosen.length > 0);
const isStudied = !options.growth && filter.test("study");
if (groups.length === 0 && !isStudied) refuse(`Nothing matches ${filter}.`);
const served = [
  ...["worker.js", "worker_bg.wasm"].map((name) => join(options.dist, name)),
  ...["highs.mjs", "highs.wasm"].map((name) => join("tests/node_modules/highs/build", name)),
  ...["page.js", "peer.js", "timing.js"].map((name) => join("tests/bench", name)),
];
for (const file of [...served, options.native]) if (!existsSync(file)) refuse(`${file} is not built.`);

const folder = mkdtempSync(join(tmpdir(), "corepoint-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
served.forEach((file) => copyFileSync(file, join(folder, basename(file))));
writeFileSync(join(folder, "index.html"), "<!doctype html><title>Benchmark</title>");
const server = await serve(folder);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args: QUIET });
const page = await browser.newPage();
await page.goto(server.url);

const corepoint = (/** @type {string[]} */ words) =>
  execFileSync(options.native, words, { maxBuffer: 2 ** 30, stdio: "pipe" });

/**
 * HiGHS solves a problem once, however many of our methods do.
 * @type {Map<string, Row["peer"]>}
 */
const peerResults = new Map();

/**
 * Runs the programs one after the other, so that none slows another.
 * @param {Case} which
 * @param {boolean} withPeer
 * @returns {Promise<Row>}
 */
async function run(which, withPeer) {
  const [problem, script] = [join(folder, "problem"), `${server.url}page.js`];
  if (which.text) writeFileSync(problem, which.text);
  else if (which.file && which.ignoresCapacities) {
    writeFileSync(problem, corepoint(["convert", which.file, "--ignore", "capacities", "--to", "json"]));
  } else if (which.file) copyFileSync(which.file, problem);
  else if (which.convert) writeFileSync(problem, corepoint(["convert", ...which.convert, "--to", "json"]));
  else writeFileSync(problem, corepoint(["generate", ...(which.generate ?? [])]));
  const input = [problem, ...(which.p ? ["--p", String(which.p)] : [])];
  const method = which.method ?? "fast";
  const ours = await page.evaluate(
    async ({ script, p, method, limit }) => /** @type {Page} */ (await import(script)).ours(p, method, limit),
    { script, p: which.p, method, limit },
  );
  /** @type {Row} */
  const row = { case: which, ours };
  const measure = ["measure", ...input, "--method", method, "--time-limit", String(limit)];
  if (ours.optimal) row.native = JSON.parse(corepoint(measure).toString());
  const key = `${which.name} ${which.file}`;
  if (withPeer) row.peer = peerResults.get(key);
  if (withPeer && !row.peer) {
    const merged = !which.text && withMergedFlows(JSON.parse(corepoint(["convert", ...input, "--to", "json"]).toString()));
    if (merged) writeFileSync(problem, JSON.stringify(merged));
    writeFileSync(join(folder, "model.lp"), corepoint(["convert", ...input, "--to", "lp"]));
    row.peer = await page.evaluate(
      async ({ script, peerLimit }) => /** @type {Page} */ (await import(script)).peer(peerLimit),
      { script, peerLimit },
    );
    peerResults.set(key, row.peer);
  }
  return row;
}

try {
  const needsPeer = (/** @type {import("./cases.js").Group} */ group) => Boolean(group.speedup) && !options["no-peer"];
  const isCompared = groups.some(({ group }) => needsPeer(group)) || (isStudied && !options["no-peer"]);
  const command = ["scripts/bench", ...process.argv.slice(2)].join(" ");
  console.log(`\`${command}\` on ${cpus()[0]?.model.trim()} (${cpus().length} cores), in Chromium ${browser.version()}.`);
  for (const which of WARM_UP) await run(which, isCompared);
  const results = [];
  for (const { group, chosen } of groups) {
    console.log(heading(group, needsPeer(group)));
    const rows = [];
    for (const which of chosen) {
      const row = await run(which, needsPeer(group));
      console.log(cells(row));
      rows.push(row);
    }
    results.push({ group, rows });
  }
  console.log(summary(results, limit));
  const found = results.flatMap(({ rows }) => rows.flatMap(faults));
  if (isStudied) {
    /** @type {import("./study.js").Run} */
    const solve = (document, method, withPeer) => {
      const text = JSON.stringify(document);
      return run({ name: text, text, method }, withPeer && isCompared);
    };
    found.push(...(await study(solve)));
  }
  console.log(`\n${found.length > 0 ? found.map((fault) => `- ${fault}`).join("\n") : "All answers agree."}`);
  process.exitCode = found.length > 0 ? 1 : 0;
} finally {
  await browser.close();
  server.close();
}
