// A depot study, from a pasted table to a printed comparison.
import { readFileSync } from "node:fs";
import loadHighs from "highs";
import { button, downloaded, expect, expectAccessible, fromTopBar, showView, status, test, visit } from "./page.js";
import { accept, fill, paste } from "./tables.js";

const row = (page, name) => page.getByRole("table", { name: "Scenarios" }).getByRole("row", { name }).getByRole("cell");
const exact = async (cell) => Number((await cell.getAttribute("title")).replaceAll(",", ""));

test("scenarios are kept, compared, reloaded and handed over", async ({ page, context }) => {
  await visit(page, "?example=depot-study");
  await showView(page, "Scenarios");
  await expect(row(page, "Total cost")).toHaveText(Array(4).fill(/^£\d\.\d\dM$/));

  await fill(page, "Most sites", "3");
  await button(page, "Keep as a scenario").click();
  await expect(row(page, /^Sites/).last()).toHaveText("3");
  await fill(page, "Scenario's name", "Three <big> depots");
  await expectAccessible(page);

  await button(page, "Within 150 km").click();
  await expect(status(page)).toContainText("Optimal");
  await expect(status(page)).toContainText(await row(page, "Total cost").nth(3).textContent());
  expect(await exact(row(page, "Greatest distance").nth(3))).toBeLessThanOrEqual(150);
  await fromTopBar(page, "Export");
  const model = readFileSync(await downloaded(page, () => button(page, "Model as LP").click()), "utf8");
  const { ObjectiveValue } = (await loadHighs()).solve(model, { mip_rel_gap: 0 });
  expect((await exact(row(page, "Total cost").nth(3))) / ObjectiveValue).toBeCloseTo(1, 9);

  const workbook = readFileSync(await downloaded(page, () => button(page, "Download workbook").click()));
  expect(workbook.includes("xl/worksheets/sheet4.xml")).toBe(true);

  await button(page, "Report").click();
  const report = await context.newPage();
  await report.setContent(readFileSync(await downloaded(page, () => button(page, "Download report").click()), "utf8"));
  await expect(report.getByRole("columnheader", { name: "Three <big> depots" })).toBeVisible();
  const sites = await report.locator("section", { hasText: "Sites: Within" }).locator("tbody th").allTextContents();
  expect(await report.locator("svg text").allTextContents()).toEqual(expect.arrayContaining(sites));
  for (const format of ["A4", "Letter"]) {
    expect((await report.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(2);
  }

  await page.reload();
  await showView(page, "Scenarios");
  await expect(row(page, "Total cost")).toHaveCount(5);
});

test("Ask splits the cost by the number of sites, and lists the next best designs", async ({ page }) => {
  await visit(page, "?example=depot-study");
  await showView(page, "Ask");
  await expect(page.getByRole("table", { name: "Cost against number of sites" }).locator("tbody tr")).toHaveCount(20);
  await expect(page.locator(".ask svg")).toContainText("transport");
  await button(page, "Next best").click();
  const rows = page.getByRole("table", { name: "Next best designs" }).locator("tbody tr");
  await expect(rows).toHaveCount(6);
  await expect(rows.nth(1)).toContainText(/(opens|closes) .*\+£/);
});

test("today's depots are kept as the baseline, and then set free", async ({ page }) => {
  await visit(page);
  await paste(page, "Town,x,y,Demand,Fixed cost,Depot today\nAsh,0,0,1,5,yes\nElm,10,0,8,5,no");
  await accept(page);
  await showView(page, "Scenarios");
  for (const name of ["Keep today's network", "Unlock all"]) await button(page, name).click();
  // The press ends the edit, and keeps what was typed.
  await page.getByLabel("Most sites").fill("1");
  await button(page, "Keep as a scenario").click();
  await expect(row(page, "Total cost")).toHaveText(["85", "15"]);
  await expect(status(page)).toHaveText(/Optimal\D*15\b/);
});
