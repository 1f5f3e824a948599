import { button, expect, expectAccessible, showView, step, test, visit } from "./page.js";

test("Braess's bridge is seen to do harm, is struck out, and is left out", async ({ page }) => {
  await visit(page, "?example=braess");
  const story = page.locator(".story");
  await step(page, 2);
  await expect(story).toContainText("Every one of them takes 92");
  await expect(story).toContainText("Bridge makes every driver slower");
  await step(page, 2);
  await expect(story).toContainText("worth 498 at this design, below its true cost of 552");
  await expect(story).toContainText("struck out");
  await button(page, "Solve").click();
  await expect(story).toContainText("The bounds have met at 498");
});

test("the switch sets the system's routing beside the drivers'", async ({ page }) => {
  await visit(page, "?example=braess");
  await step(page, 2);
  await showView(page, "Traffic");
  await expect(page.locator(".traffic .headline")).toContainText(/552.*498.*1\.108/);
  await expect(page.getByRole("table", { name: "Tolls" }).getByRole("row").nth(1)).toContainText("30");
  await expectAccessible(page);
  const routing = page.getByRole("group", { name: "Routing" });
  await routing.getByRole("button", { name: "System" }).click();
  await button(page, "Solve").click();
  await expect(page.locator(".traffic .headline")).toContainText("498");
  await routing.getByRole("button", { name: "Free flow" }).click();
  await expect(page.locator(".traffic")).toHaveCount(0);
  await expect(page.locator(".story")).toContainText("met at 60");
});
