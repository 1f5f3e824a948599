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
