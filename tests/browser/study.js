// What the tests of the teaching views share.
import { canvas } from "./canvas.js";
import { expect } from "./page.js";

export const PHONE = { width: 390, height: 844 };
export const question = (page, number) => page.getByRole("region", { name: new RegExp(`^${number}\\. `) });

export async function expectOpen(page, ids) {
  await expect(canvas(page)).toHaveAttribute("aria-label", new RegExp(`Open: ${ids.join(", ")}\\.`));
}

/** Types a cut key by key over whatever was there, and hands it in. */
export async function typeCut(page, text) {
  await page.getByRole("textbox", { name: "Your cut" }).click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

export async function expectNoOverflow(page) {
  expect(await page.locator(".panel").evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
}
