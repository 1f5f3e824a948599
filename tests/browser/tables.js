// What the tests of tables share.
import { expect } from "./page.js";

/** Pastes as a person does: through the clipboard, with the keyboard. */
export async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

export const review = (page) => page.getByRole("dialog", { name: "Check the data" });

export async function accept(page, name = "Open") {
  await review(page).getByRole("button", { name, exact: true }).click();
  await expect(review(page)).toBeHidden();
}

/** Rows and columns count from 0. */
export const cell = (page, row, column) => page.locator(`#cell-${row}-${column}`);

export async function fill(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press("Enter");
}

/** Seeded towns in a box the size of Switzerland. */
export function towns(count) {
  let state = 7;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const rounded = (value) => Number(value.toFixed(4));
  return Array.from({ length: count }, (_, index) => ({
    name: `Town ${index + 1}`,
    latitude: rounded(45.9 + 1.8 * next()),
    longitude: rounded(6 + 4.4 * next()),
    population: Math.round(500 + 60000 * next() ** 3),
  }));
}
