// Playwright drives only its own build of Firefox, so the installed one is driven over WebDriver BiDi.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { expect, root, test } from "./page.js";

test("Firefox steps, edits, shows every view and solves, hosted and from disk", async ({ site }, info) => {
  test.skip(!process.env.FIREFOX, "FIREFOX is not set");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1366, height: 768 });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    const press = (name) => page.locator(`::-p-xpath(//button[normalize-space()="${name}"])`).click();
    const text = (selector) => () => page.$eval(selector, (element) => element.textContent);
    const single = `${root}dist/corepoint.html`;
    for (const address of [site, ...(existsSync(single) ? [pathToFileURL(single)] : [])]) {
      await page.goto(`${address}?example=example-3-2`);
      for (let step = 0; step < 4; step++) await press("Step");
      await expect.poll(text(".story-slot .formula")).toContain("27");
      for (const view of ["Bounds", "Landscape", "Duals", "Tree", "Compare", "Analyse", "Data", "Learn", "Cuts"]) await press(view);
      await page.screenshot({ path: info.outputPath("firefox.png") });
      await page.click(".chip input");
      await page.keyboard.press("End");
      await page.keyboard.press("Backspace");
      await page.keyboard.type("3\n");
      await press("Fast");
      await press("Solve");
      await expect.poll(text("[role=status]")).toBe("Optimal Cost 2 ");
    }
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
