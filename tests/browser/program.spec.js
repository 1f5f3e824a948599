// A mixed-integer program on the page, and a network's formulations.
import { button, expect, expectAccessible, showView, status, step, test, visit } from "./page.js";

const editor = (page) => page.getByLabel("The model, in LP format");
const working = (page) => page.getByRole("group", { name: "The working" });

test("a model is typed, a mistake is mended, and the steps reach the optimum", async ({ page }) => {
  await visit(page, "?example=example-3-1");
  await editor(page).clear();
  await editor(page).pressSequentially("max 3 x + 2 y\nst\n room: x + y <= 4.5\n lead: x - y <= 1.2.3\ngeneral\n y\nend");
  await expect(page.getByRole("alert")).toContainText("Line 4");
  await expect(page.locator(".marked-line.error mark")).toHaveText("1.2.3");
  await expectAccessible(page);

  await button(page, "Line 4").click();
  await page.keyboard.type("1");
  await expect(editor(page)).toHaveValue(/x - y <= 1\ngeneral/);
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(working(page)).toContainText("The master has the integer variables");

  for (const written of ["The master", "The subproblem at", "The dual at", "The cut"]) {
    await step(page);
    await expect(working(page)).toContainText(written);
  }
  for (let count = 0; count < 40 && !(await status(page).innerText()).includes("Optimal"); count++) await step(page);
  await expect(status(page)).toContainText("Optimal");
  await expect(status(page)).toContainText("11.5");
  await expectAccessible(page);
});

test("the core point chooses between the two tight cuts of Example 3.1", async ({ page }) => {
  await visit(page, "?example=example-3-1");
  await step(page, 3);
  await expect(page.locator(".tie")).toContainText("they are worth 3 and 0, so the Pareto rule takes the first");
  await page.getByLabel("Core point, y").fill("0.5");
  await expect(page.locator(".tie")).toContainText("they are worth 3.5 and 2");
});

test("the formulations of section 4.2 are compared, and the network opens as its mip", async ({ page }) => {
  await visit(page, "?example=section-4-2");
  await showView(page, "Formulations");
  const view = page.getByRole("tabpanel");
  await expect(view).toContainText("it is worth 200, against 0");
  await expect(view.getByRole("row", { name: /^Disaggregated/ }).getByRole("button")).toHaveText(["6", "1"]);
  await expect(view.getByRole("row", { name: /^Aggregated/ }).getByRole("button").first()).toHaveText("6");
  await expectAccessible(page);

  await button(page, "Open this network as its mip").click();
  await expect(editor(page)).toHaveValue(/Minimize/);
  await button(page, "Solve").click();
  await expect(status(page)).toContainText("Optimal");
  await expect(status(page)).toContainText("200");
});
