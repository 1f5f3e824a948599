// One's place outlives a reload, a second tab and a full disk.
import { readFileSync } from "node:fs";
import { picture } from "./canvas.js";
import { button, expect, root, step, test, visit } from "./page.js";
import { question } from "./study.js";

const title = (page) => page.getByLabel("Name of the problem");
const lesson = (page) => page.getByRole("region", { name: "Lesson" });
const value = (page) => page.getByRole("textbox", { name: "Value" });

async function rename(page, name) {
  await title(page).fill(name);
  await page.keyboard.press("Enter");
}

/** Noise, which no format can make small. */
async function tracePhoto(page) {
  const address = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 900, height: 700 });
    const noise = new ImageData(900, 700);
    noise.data.forEach((_, at) => (noise.data[at] = at % 4 === 3 ? 255 : Math.imul(at * at, 2654435761) >>> 24));
    canvas.getContext("2d").putImageData(noise, 0, 0);
    return canvas.toDataURL();
  });
  const buffer = Buffer.from(address.split(",")[1], "base64");
  await page.getByLabel("Open file").setInputFiles({ name: "photo.png", mimeType: "image/png", buffer });
  await button(page, "Done").click();
}

const storedKeys = (page) => page.evaluate(() => new Promise((resolve) => {
  indexedDB.open("corepoint").onsuccess = ({ target }) => {
    target.result.transaction("autosaves").objectStore("autosaves").getAllKeys().onsuccess = (event) => resolve(event.target.result);
  };
}));

for (const [way, address] of [
  ["an example", "?example=ten-towns"],
  ["a link", `#${readFileSync(`${root}tests/fixtures/released/v1-link.txt`, "utf8").trim()}`],
]) {
  test(`a reload keeps the rule, the step and the view of ${way}`, async ({ page }) => {
    await visit(page, address);
    await button(page, "Standard").click();
    await step(page);
    await page.getByRole("tab", { name: "Bounds" }).click();
    const place = await page.getByLabel("Timeline").getAttribute("aria-valuetext");
    await page.reload();
    await expect(page.getByLabel("Timeline")).toHaveAttribute("aria-valuetext", place);
    await expect(button(page, "Standard")).toHaveAttribute("aria-pressed", "true");
    await expect(page.getByRole("tab", { name: "Bounds" })).toHaveAttribute("aria-selected", "true");
  });
}

test("a reload keeps a lesson's page and its mark", async ({ page }) => {
  await visit(page, "?lesson=2");
  await page.getByLabel("Your prediction").fill("7");
  await page.keyboard.press("Enter");
  await expect(lesson(page)).toContainText("Right: 7.");
  await page.reload();
  await expect(lesson(page)).toContainText("Right: 7.");
  await expect(button(page, "Restore this page's picture")).toHaveCount(0);
});

test("a reload keeps homework's ticks, and leaves closed homework closed", async ({ page }) => {
  await visit(page, "?homework=17");
  await value(page).fill("45");
  await page.keyboard.press("Enter");
  await expect(question(page, 1)).toContainText("Right");
  await page.reload();
  await expect(question(page, 1)).toContainText("Right");
  await button(page, "Close the homework").click();
  await page.reload();
  await expect(button(page, "Step")).toBeVisible();
  await expect(question(page, 1)).toHaveCount(0);
});

test("two tabs each add an answer to one homework", async ({ page, context }) => {
  const second = await context.newPage();
  for (const tab of [page, second]) await visit(tab, "?homework=17");
  await value(page).fill("45");
  await second.getByRole("textbox", { name: "Your cut" }).fill("v >= 3");
  await page.reload();
  await expect(value(page)).toHaveValue("45");
  await expect(page.getByRole("textbox", { name: "Your cut" })).toHaveValue("v >= 3");
});

test("a photo is stored once, and undo goes back past a reload", async ({ page }) => {
  await visit(page, "?example=depots");
  await tracePhoto(page);
  await page.getByLabel("Open file").setInputFiles(`${root}www/examples/example-3-2.json`);
  await expect(title(page)).toHaveValue("Example 3.2");
  await tracePhoto(page);
  for (let change = 1; change <= 8; change++) await rename(page, `Change ${change}`);
  const kinds = async () => (await storedKeys(page)).map((key) => key.split(":")[0]);
  await expect.poll(kinds).toEqual(["corepoint", "corepoint", "data"]);
  await page.reload();
  for (let change = 1; change <= 8; change++) await button(page, "Undo").click();
  await expect(title(page)).toHaveValue("Example 3.2");
  await picture(page);
  await button(page, "Backdrop").click();
  await expect(button(page, "Remove it")).toBeVisible();
});

test("the page says that it can't save for as long as that is so", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...entry) {
      const request = put.apply(this, entry);
      if (globalThis.isFull ?? true) this.transaction.abort();
      return request;
    };
  });
  await rename(page, "One");
  await expect(page.getByText("can't save")).toBeVisible();
  await rename(page, "Two");
  await expect(page).toHaveTitle(/Two/);
  await expect(page.getByText("can't save")).toBeVisible();
  await page.evaluate(() => (globalThis.isFull = false));
  await rename(page, "Three");
  await expect(page.getByText("can't save")).toHaveCount(0);
});

test("a change made just before the tab closes is kept", async ({ page, context }) => {
  await visit(page, "?example=example-3-2");
  await rename(page, "Last words");
  await page.goto("about:blank");
  const next = await context.newPage();
  await visit(next);
  await expect(title(next)).toHaveValue("Last words");
});

test("a recent problem stays one entry, however often it is reopened", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await rename(page, "Mine");
  for (const p of ["1", "3", "4"]) {
    await visit(page, "?example=depots");
    await button(page, "Examples").click();
    await page.locator(".recent .card").click();
    await expect(title(page)).toHaveValue("Mine");
    await page.getByLabel("p =").fill(p);
    await page.keyboard.press("Enter");
  }
  await button(page, "Examples").click();
  await expect(page.locator(".recent .card")).toHaveCount(1);
});
