// A lecturer's own example, and a class's week.
import { readFileSync } from "node:fs";
import { button, command, downloaded, expect, expectAccessible, fromTopBar, status, step, test, visit } from "./page.js";

const editor = (page) => page.getByLabel("The model, in LP format");
const working = (page) => page.getByRole("group", { name: "The working" });
const story = (page) => page.getByRole("region", { name: "Explanation" });

async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

test("a two-stage model is typed as a book prints it, split by a click, and steered", async ({ page }) => {
  await visit(page, "?example=example-3-1");
  await editor(page).fill("min z = 1/3 a + 1/3 b + 1/3 c\ns.t. a + x ≥ 1\n a − x ≥ −1\n b + x ≥ 2\n b − x ≥ −2\n c + x ≥ 4\n c − X ≥ −4\n x ≤ 10");
  await expect(page.locator(".slip")).toContainText("Did you mean x?");
  await button(page, "Change it to x").click();
  await expect(story(page)).toContainText("nothing to decompose");
  await working(page).getByRole("button", { name: "x", exact: true }).click();
  await expect(story(page)).toContainText("3 blocks");
  await expectAccessible(page);

  await step(page, 4);
  await expect(story(page)).toContainText("−23/3");
  await page.getByText("Steer the run").click();
  await enter(page.getByLabel("Design of iteration 2"), "x = 2");
  await expect(story(page)).toContainText("You propose");
  await step(page, 2);
  await page.getByLabel("Follow").selectOption("block 2");
  await page.getByRole("group", { name: "Optimal duals" }).getByRole("button", { pressed: false }).first().click();
  await expect(story(page)).toContainText("you chose this one");
  await button(page, "Solve").click();
  await expect(status(page)).toContainText("Optimal");
  const slides = await downloaded(page, () => command(page, "Beamer"));
  expect(readFileSync(slides, "utf8")).toContain("\\tfrac{7}{3}");
});

test("a class of thirty is set an exercise, and marked", async ({ page }) => {
  await visit(page, "?example=one-variable");
  await fromTopBar(page, "Share");
  await button(page, "Set an exercise").click();
  await page.goto(await page.getByLabel("The exercise's link").inputValue());
  await page.getByLabel("Value", { exact: true }).fill("22");
  await page.getByLabel("u[cutting]").fill("1");
  await page.getByLabel("u[drilling]").fill("1");
  await page.getByLabel("x", { exact: true }).fill("12");
  await expect(button(page, "Check the cut")).toBeHidden();
  const files = [];
  for (let student = 1; student <= 30; student++) {
    await page.getByLabel("Your cut", { exact: true }).fill(student % 3 ? "θ ≥ 22 − 4x" : "θ ≥ 22 − 3x");
    await enter(page.getByLabel("Your name or number"), `Student ${student}`);
    const link = await page.getByLabel("Your hand-in as a link").inputValue();
    const buffer = student > 1 ? Buffer.from(link) : readFileSync(await downloaded(page, () => button(page, "Download the hand-in").click()));
    files.push({ name: `${student}.txt`, mimeType: "text/plain", buffer });
  }
  await expectAccessible(page);

  await button(page, "Close the exercise").click();
  await page.getByLabel("Open file").setInputFiles(files);
  await expect(page.getByRole("row", { name: /^Student 3 / })).toContainText("Invalid");
  await expectAccessible(page);
  const rows = readFileSync(await downloaded(page, () => button(page, "Download as CSV").click()), "utf8").split("\r\n");
  const totals = rows.slice(1, -1).map((row) => Number(row.split(",")[1]));
  expect([4, 2].map((total) => totals.filter((own) => own === total).length)).toEqual([20, 10]);
});

test("a table of costs is shown as that table, and a network has its algebra", async ({ page }) => {
  await visit(page, "?example=cost-table");
  await step(page, 4);
  const table = page.getByRole("group", { name: "The table of costs" });
  await expect(table.getByText(/^λ = /)).toHaveCount(6);
  await page.getByText("Show the algebra").click();
  await expect(page.getByRole("tabpanel")).toContainText("The dual of");
  await expectAccessible(page);
  await button(page, "Show as a map").click();
  await expect(table).toBeHidden();
});

test("branch and cut is stepped cut by cut", async ({ page }) => {
  await visit(page, "?example=section-4-2");
  await command(page, "Branch and cut");
  await button(page, "Solve").click();
  await expect(status(page)).toContainText("Optimal");
  await command(page, "View Tree");
  await page.getByLabel("Latest move shown").fill("1");
  await expect(page.getByRole("tabpanel")).toContainText("Round 1.");
});
