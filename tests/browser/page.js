// What the browser tests share. Every test fails on a page error or a request to another origin.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/static-server.mjs";

export { expect };
export const root = fileURLToPath(new URL("../..", import.meta.url));

export const test = base.extend({
  // The site is served from a sub-folder, as on a static host.
  site: [
    // eslint-disable-next-line no-empty-pattern
    async ({}, use) => {
      const server = await serve(root);
      await use(`${server.url}dist/`);
      server.close();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("panicked") && faults.push(message.text()));
    page.on("request", (request) => {
      if (/^https?:\/\/(?!127\.0\.0\.1[:/]|localhost[:/])/.test(request.url())) faults.push(request.url());
    });
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const status = (page) => page.getByRole("status");

/** The page as a newcomer finds it. `address` is what follows its path, such as `?example=example-3-2`. */
export async function arrive(page, address = "") {
  await page.goto(`./${address}`);
  await expect(page.getByRole("region", { name: "Explanation" })).toBeVisible();
}

/** The page with its symbols, and so with all its controls. */
export function visit(page, address = "") {
  return arrive(page, address.includes("#") ? address : `${address}${address ? "&" : "?"}symbols=1`);
}

export async function step(page, count = 1) {
  for (let done = 0; done < count; done++) await button(page, "Step").click();
  await expect(status(page)).not.toContainText("Solving");
}

/** Presses a button of the top bar, which is folded away on a phone. */
export async function fromTopBar(page, name) {
  if (!(await button(page, name).isVisible())) await button(page, "Menu").click();
  await button(page, name).click();
}

/** Runs the palette's best match. */
export async function command(page, words) {
  await fromTopBar(page, "Find a command");
  await page.getByRole("combobox", { name: "Command" }).fill(words);
  await page.keyboard.press("Enter");
}

export const showView = (page, name) => command(page, `View ${name}`);

export async function openText(page, name, text) {
  await page.getByLabel("Open file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
}

/** The path of a public benchmark file. Skips the test where the data is not beside the project. */
export function benchmark(name) {
  const path = `${root}../shared/data/${name}`;
  test.skip(!existsSync(path), `${name} is not in ../shared/data`);
  return path;
}

export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return download.path();
}

export async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map((node) => node.target).join(", ")}`)).toEqual([]);
}
