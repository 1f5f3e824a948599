import { texts } from "./canvas.js";
import { button, expect, expectAccessible, fromTopBar, test, visit } from "./page.js";
import { expectOpen, question, typeCut } from "./study.js";

test("a design homework is answered, and the answers survive a reload", async ({ page }) => {
  await visit(page);
  await fromTopBar(page, "Lessons");
  await page.getByLabel("Homework number").fill("eighteen");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("numbered from 1");
  await page.getByLabel("Homework number").fill("18");
  await button(page, "Open homework").click();
  await expectOpen(page, ["1-2", "2-3", "2-4", "3-5"]);

  await page.getByRole("textbox", { name: "Value" }).fill("74");
  await button(page, "Check the value").click();
  await expect(question(page, 1)).toContainText("That is the total");
  await page.getByRole("textbox", { name: "Value" }).fill("3*14 + 13");
  await page.keyboard.press("Enter");
  await expect(question(page, 1)).toContainText("Right");

  for (const [node, potential] of [10, 18, 20, 24, 19].entries()) {
    await page.getByRole("textbox", { name: `π ${node + 1}` }).fill(`${potential}`);
  }
  await button(page, "Check the duals").click();
  await expect(question(page, 2)).toContainText("Right");

  await typeCut(page, "55 - 12y13");
  await expect(question(page, 3)).toContainText("the fixed costs.");
  await typeCut(page, "55 + 4y12 - 4y13 + 6y23 + 4y24 + 2y34 + 5y35 + 5y45");
  await expect(question(page, 3).locator(".headline")).toContainText("Pareto-optimal");
  await page.getByRole("checkbox", { name: "1-3" }).check();
  await button(page, "Check the design").click();
  await expect(question(page, 4)).toContainText("the lower bound is 51");
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page);

  await page.reload();
  await expect(page.getByRole("textbox", { name: "Value" })).toHaveValue("3*14 + 13");
  await expect(page.getByRole("checkbox", { name: "1-3" })).toBeChecked();
});

test("homework gives nothing away", async ({ page }) => {
  await visit(page, "?homework=17");
  await expectOpen(page, ["A", "C"]);
  await expect(question(page, 4)).toBeVisible();
  expect(await page.locator("body").innerText()).not.toContain("45");
  expect((await texts(page)).join(" ")).not.toMatch(/pays|45|75/);
  await expect(button(page, "Step")).toHaveCount(0);
  await expectOpen(page, ["A", "C"]);
  await button(page, "Close the homework").click();
  await expect(page.getByRole("tablist")).toBeVisible();
});

test("the sheet prints on one page, or with its solutions", async ({ page }) => {
  const pages = async () => (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g).length;
  await visit(page, "?homework=17");
  await expect(question(page, 4)).toBeVisible();
  expect(await pages()).toBe(1);
  await page.getByLabel("All worked solutions").check();
  await page.emulateMedia({ media: "print" });
  await expect(question(page, 1)).toContainText("0 + 9 + 0 + 18 + 6 + 12 = 45");
  await expect(page.getByRole("button")).toHaveCount(0);
  await expect(page.locator(".on-paper svg")).toContainText("demand 3");
  expect(await pages()).toBeLessThanOrEqual(3);
});

test("a number out of range is refused", async ({ page }) => {
  await visit(page, "?homework=0");
  await expect(page.getByRole("alert")).toContainText("numbered from 1");
});
