import { readFileSync } from "node:fs";
import { benchmark, button, downloaded, expect, root, status, step, test, visit } from "./page.js";

const released = (name) => readFileSync(`${root}tests/fixtures/released/${name}`, "utf8").trim();
const title = (page) => page.getByLabel("Name of the problem");

async function rename(page, name) {
  await title(page).fill(name);
  await page.keyboard.press("Enter");
  await expect.poll(() => page.evaluate(() => JSON.stringify(sessionStorage))).toContain(name);
}

test("a link holds the problem, the settings and the step", async ({ page, browser }) => {
  await visit(page, "?example=valley-roads");
  await button(page, "B").click();
  await step(page, 8);
  const figures = await status(page).textContent();
  await button(page, "Share").click();
  const other = await browser.newPage();
  await other.goto(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await expect(other.getByLabel("Timeline")).toHaveAttribute("aria-valuetext", "Iteration 2, step 4 of 4");
  await expect(button(other, "B")).toHaveAttribute("aria-pressed", "true");
  await expect(status(other)).toHaveText(figures);
  await other.close();
});

test("a damaged link and an unknown example get a message", async ({ page }) => {
  await visit(page, `#${released("v1-link.txt").slice(0, -9)}`);
  await expect(page.getByRole("alert")).toContainText("damaged");
  await visit(page, "?example=<b>nothing");
  await expect(page.getByRole("alert")).toContainText('no example called "<b>nothing"');
});

test("a problem too big for a link is offered as a file", async ({ page }) => {
  await visit(page);
  await page.getByLabel("Open file").setInputFiles(benchmark("orlib-pmed/pmed21.txt"));
  await expect(page).toHaveTitle(/pmed21/);
  await button(page, "Share").click();
  const path = await downloaded(page, () => button(page, "Download the problem").click());
  expect(JSON.parse(readFileSync(path, "utf8")).nodes).toHaveLength(500);
});

test("work survives a reload, a link, an example and a second tab", async ({ page, context }) => {
  await visit(page, "?example=example-3-2");
  await rename(page, "First");
  await page.reload();
  await expect(title(page)).toHaveValue("First");
  const second = await context.newPage();
  await visit(second);
  await rename(second, "Second");
  await page.goto(`./#${released("v1-link.txt")}`);
  await expect(title(page)).toHaveValue("Kept for every later version");
  await button(page, "Undo").click();
  await expect(title(page)).toHaveValue("First");
  await visit(page, "?example=depots");
  await button(page, "Examples").click();
  await expect(page.locator(".recent .card")).toContainText(["Second"]);
  await page.locator(".recent .card", { hasText: "First" }).click();
  await button(page, "Solve").click();
  await expect(status(page)).toHaveText("Optimal Cost 7");
});

test("undo reaches back past a reload, to what was there before a file was opened", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await rename(page, "Mine");
  await page.getByLabel("Open file").setInputFiles(`${root}www/examples/depots.json`);
  await expect(title(page)).not.toHaveValue("Mine");
  await rename(page, "Theirs");
  await page.reload();
  await expect(title(page)).toHaveValue("Theirs");
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await expect(title(page)).toHaveValue("Mine");
  await button(page, "Solve").click();
  await expect(status(page)).toHaveText("Optimal Cost 7");
});

test("the autosave of version 1 opens", async ({ page }) => {
  await page.addInitScript((stored) => Object.assign(localStorage, JSON.parse(stored)), released("v1-autosave.json"));
  await visit(page);
  await button(page, "Solve").click();
  await expect(status(page)).toHaveText("Optimal Cost 111");
});

for (const [trouble, cause] of [
  ["full", () => {
    Storage.prototype.setItem = IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); };
  }],
  ["denied", () => {
    const get = () => { throw new DOMException("", "SecurityError"); };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get }, indexedDB: { get } });
  }],
]) {
  test(`with storage ${trouble} the page works, and says that it can't save`, async ({ page }) => {
    await page.addInitScript(cause);
    await visit(page, "?example=example-3-2");
    await title(page).fill("Mine");
    await button(page, "Solve").click();
    await expect(page.getByText("can't save")).toBeVisible();
    await expect(status(page)).toHaveText("Optimal Cost 7");
  });
}
