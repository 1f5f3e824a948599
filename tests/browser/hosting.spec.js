import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { serve } from "../../scripts/static-server.mjs";
import { texts } from "./canvas.js";
import { button, downloaded, expect, root, status, test, visit } from "./page.js";

let folder;
test.beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "corepoint-"))));
test.afterEach(() => rmSync(folder, { recursive: true }));

async function solves(page, cost) {
  await button(page, "Solve").click();
  await expect(status(page)).toHaveText(`Optimal Cost ${cost}`);
}

test("the snippet works in a frame from another origin", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await button(page, "Share").click();
  writeFileSync(join(folder, "index.html"), await page.getByRole("textbox", { name: "Snippet" }).inputValue());
  const course = await serve(folder);
  await page.goto(course.url.replace("127.0.0.1", "localhost"));
  const frame = page.frameLocator("iframe");
  await expect(frame.getByRole("button")).toHaveText(["Back", "Step", "Solve", "Play"]);
  await solves(frame, 7);
  course.close();
});

test("something shows while it loads", async ({ page }) => {
  await page.route("**/app_bg.wasm*", () => {});
  await page.goto("./", { waitUntil: "commit" });
  await expect(page.getByText("Loading…")).toBeVisible();
});

test("a browser without WebAssembly is told so", async ({ page }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("needs WebAssembly");
});

test.describe("a release build", () => {
  test.skip(!existsSync(`${root}dist/corepoint.html`), "dist/ was built with --dev");
  test.use({ serviceWorkers: "allow" });

  test("shows its first picture within 1.2 MB", async ({ page }) => {
    const loaded = new Set();
    await page.route("**/{worker,offline}*", () => {});
    page.on("response", (response) => loaded.add(new URL(response.url()).pathname.replace(/\/$/, "/index.html")));
    await visit(page);
    await expect(page.locator("canvas[data-places]")).toBeVisible();
    await page.evaluate(() => document.fonts.ready);
    const bytes = [...loaded].reduce((sum, path) => sum + gzipSync(readFileSync(join(root, path))).length, 0);
    console.log(`first picture: ${bytes} bytes`);
    expect(bytes).toBeLessThanOrEqual(1_200_000);
  });

  test("offers the single file, which works from disk with no network", async ({ page, context }) => {
    await visit(page);
    await button(page, "Share").click();
    const file = join(folder, "corepoint.html");
    cpSync(await downloaded(page, () => page.getByRole("link", { name: "corepoint.html" }).click()), file);
    await context.setOffline(true);
    await page.goto(`${pathToFileURL(file)}?example=example-3-2`);
    await solves(page, 7);
    await page.goto(`${pathToFileURL(file)}?example=capitals`);
    expect(await texts(page)).toContain("Map: Natural Earth");
  });

  test("follows the page to another folder, and outlasts a host that fails", async ({ page }) => {
    let answer = (path, response) => response.writeHead(307, { location: path.replace("/old/", "/new/") }).end();
    let isUpset = false;
    const files = await serve(`${root}dist`);
    const host = createServer(async ({ url }, response) => {
      if (isUpset && url.startsWith("/old/")) return answer(url, response);
      const file = await fetch(files.url + url.slice("/old/".length));
      response.writeHead(file.status, { "content-type": file.headers.get("content-type") ?? "text/plain" });
      response.end(Buffer.from(await file.arrayBuffer()));
    });
    await once(host.listen(0, "127.0.0.1"), "listening");
    const old = `http://127.0.0.1:${host.address().port}/old/`;
    await page.goto(old);
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);

    isUpset = true;
    await page.goto(`${old}?example=example-3-2`);
    expect(page.url()).toContain("/new/");
    await solves(page, 7);

    answer = (_, response) => response.writeHead(503).end();
    await page.goto(`${old}?example=example-3-2`);
    await solves(page, 7);
    host.close().closeAllConnections();
    files.close();
  });

  test("picks up a new version, and works offline after one visit", async ({ page }) => {
    cpSync(`${root}dist`, folder, { recursive: true });
    const host = await serve(folder);
    const cacheNames = () => page.evaluate(async () => (await navigator.serviceWorker.ready) && caches.keys());
    await page.goto(host.url);
    const [version] = (await cacheNames())[0].match(/\w+$/);
    for (const name of ["index.html", "offline.js", "worker.js", "app.js"]) {
      const path = join(folder, name);
      writeFileSync(path, readFileSync(path, "utf8").replaceAll(version, "newer"));
    }
    await page.reload();
    await expect(page.locator("meta[name=corepoint-worker]")).toHaveAttribute("content", /newer/);
    const kept = () => page.evaluate(async () => Boolean(await caches.match("worker_bg.wasm?v=newer")));
    await expect.poll(kept).toBe(true);
    host.close();
    await page.goto(`${host.url}?example=example-3-2`);
    await solves(page, 7);
    await page.goto(`${host.url}?example=capitals`);
    expect(await texts(page)).toContain("Map: Natural Earth");
  });
});
