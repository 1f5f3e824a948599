// An analyst with a spreadsheet, from the paste to the downloads.
import { readFileSync } from "node:fs";
import loadHighs from "highs";
import { click, picture } from "./canvas.js";
import { button, downloaded, expect, expectAccessible, fromTopBar, showView, status, test, visit } from "./page.js";
import { accept, cell, fill, paste, review } from "./tables.js";
import { towns } from "./towns.js";

const TOWNS = towns(200);
const DEPOTS = ["Town 17", "Town 140"];

function kilometres(a, b) {
  const radians = (degrees) => (degrees * Math.PI) / 180;
  const haversine = (degrees) => Math.sin(radians(degrees) / 2) ** 2;
  const parallels = Math.cos(radians(a.latitude)) * Math.cos(radians(b.latitude));
  const chord = haversine(a.latitude - b.latitude) + parallels * haversine(a.longitude - b.longitude);
  return 2 * 6371.0088 * Math.asin(Math.sqrt(chord));
}

function cost(open) {
  const sites = TOWNS.filter((town) => open.includes(town.name));
  return TOWNS.reduce((sum, town) => sum + town.population * Math.min(...sites.map((site) => kilometres(site, town))), 0);
}

test("an analyst goes from a pasted sheet to assignments and a model", async ({ page }) => {
  await visit(page);
  const german = (number) => number.toLocaleString("de-DE", { maximumFractionDigits: 4 });
  const line = (town) => [town.name, ...[town.latitude, town.longitude, 1000, town.population].map(german)].join(";");
  await paste(page, ["Our towns", "", "Name;Latitude;Longitude;Population 1990;Population 2020", ...TOWNS.map(line)].join("\r\n"));

  await test.step("sees which column was taken for what, and corrects one", async () => {
    await expect(review(page).getByLabel("Latitude", { exact: true })).toHaveValue("latitude");
    await expect(review(page).getByLabel("Population 1990")).toHaveValue("demand");
    await review(page).getByLabel("Population 2020").selectOption("demand");
    await expect(review(page).getByLabel("Population 1990")).toHaveValue("ignored");
    await expect(review(page)).toContainText("200 customers");
    await expectAccessible(page);
    await accept(page);
  });

  await test.step("locks two depots open", async () => {
    await showView(page, "Data");
    for (const depot of DEPOTS) {
      await fill(page, "Find", depot);
      const lock = cell(page, TOWNS.findIndex((town) => town.name === depot), 5);
      await lock.click();
      await page.keyboard.press("o");
      await expect(lock).toHaveText("open");
    }
  });

  await button(page, "Solve").click();
  await expect(status(page)).toContainText("Optimal");
  await showView(page, "Result");
  const csv = readFileSync(await downloaded(page, () => button(page, "Download as CSV").click()), "utf8");
  const rows = csv.trim().split("\r\n").slice(1).map((row) => JSON.parse(`[${row}]`));
  const open = [...new Set(rows.map((row) => row[1]))];
  const optimum = cost(open);
  expect(rows.map((row) => [row[0], row[2]])).toEqual(TOWNS.map((town) => [town.name, town.population]));
  expect(open).toHaveLength(5);
  expect(open).toEqual(expect.arrayContaining(DEPOTS));
  expect(rows.reduce((sum, row) => sum + row[4], 0)).toBeCloseTo(optimum, 1);
  await expectAccessible(page);

  await test.step("looks at cost against p from 1 to 12", async () => {
    await showView(page, "Ask");
    const costs = page.getByRole("table", { name: "Cost against p" }).locator("tbody td:first-of-type");
    await expect(costs).toHaveCount(12, { timeout: 120_000 });
    const [one, ...others] = await costs.allTextContents();
    expect(one).toBe("infeasible");
    expect([others[0], others[3]].map(Number)).toEqual([cost(DEPOTS), optimum].map(Math.round));
    expect(others.map(Number)).toEqual(others.map(Number).toSorted((a, b) => b - a));
    const chart = page.locator(".ask svg");
    const { width, height } = await chart.boundingBox();
    await chart.click({ position: { x: width - 16, y: height / 2 } });
    await expect(button(page, "Use p = 12")).toBeVisible();
    await expectAccessible(page);
  });

  await test.step("moves a depot by hand", async () => {
    await button(page, "What if").click();
    await button(page, "Change the design").click();
    const from = open.find((name) => !DEPOTS.includes(name));
    const { nodes } = await picture(page);
    const apart = (a, b) => Math.hypot(nodes[a].x - nodes[b].x, nodes[a].y - nodes[b].y);
    const isClear = (name) => Object.keys(nodes).every((other) => other === name || apart(name, other) > 25);
    const to = Object.keys(nodes).find((name) => !open.includes(name) && isClear(name));
    await click(page, nodes[to]);
    await expect(page.locator(".ask")).toContainText("Open exactly 5");
    await page.getByLabel("Close", { exact: true }).selectOption(from);
    const moved = cost([...open.filter((name) => name !== from), to]);
    const total = page.getByRole("row", { name: "Total cost" }).getByRole("cell");
    await expect(total).toHaveText([String(Math.round(optimum)), String(Math.round(moved)), /^\+/]);
    await expectAccessible(page);
    await button(page, "Done").click();
  });

  await test.step("downloads the assignments and the model", async () => {
    const save = async (name) => {
      await fromTopBar(page, "Export");
      return readFileSync(await downloaded(page, () => button(page, name).click()), "utf8");
    };
    const design = await save("Design as CSV");
    for (const line of csv.trim().split("\r\n")) expect(design).toContain(line);
    const solution = (await loadHighs()).solve(await save("Model as LP"), { mip_rel_gap: 0 });
    expect(solution.ObjectiveValue / optimum).toBeCloseTo(1, 7);
  });
});
