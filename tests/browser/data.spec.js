import { benchmark, button, expect, expectAccessible, openText, showView, status, test, visit } from "./page.js";
import { accept, cell, fill, paste } from "./tables.js";
import { towns } from "./towns.js";

const LINE = {
  version: 1,
  problem: { kind: "p-median", p: 2 },
  distance: "euclidean",
  nodes: [0, 1, 10, 12].map((x, index) => ({ id: "ABCD"[index], x, y: 0 })),
};

async function openLine(page) {
  await visit(page);
  await openText(page, "line.json", JSON.stringify({ ...LINE, name: "Line" }));
  await expect(page.getByLabel("Name of the problem")).toHaveValue("Line");
  await showView(page, "Data");
}

async function expectOptimum(page, cost) {
  await button(page, "Solve").click();
  await expect(status(page)).toContainText(new RegExp(`Optimal\\D*${cost}(?![\\d.]\\d)`));
}

test("cells are typed in, pasted over, copied and undone from the keyboard", async ({ page }) => {
  await openLine(page);
  await cell(page, 0, 0).click();
  await page.keyboard.type("Ash");
  for (const key of ["Tab", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await page.keyboard.type("lots\n");
  await expect(page.getByRole("alert")).toContainText('Row 1: Demand must be a number, not "lots"');
  await expect(page.getByLabel("Demand, row 1")).toHaveValue("lots");
  await expectAccessible(page);
  await page.keyboard.press("Escape");
  await page.keyboard.type("2,5\n");
  await expect(cell(page, 0, 3)).toHaveText("2.5");

  for (const key of ["Control+End", "Home"]) await page.keyboard.press(key);
  await paste(page, "D\t13\t0\t1\nE\t20\t0\t4\n");
  await expect(cell(page, 4, 3)).toHaveText("4");
  for (const key of ["Shift+ArrowDown", "Shift+ArrowRight", "ControlOrMeta+c"]) await page.keyboard.press(key);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("D\t13\nE\t20");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(button(page, "Nodes (4)")).toBeVisible();
  await expect(cell(page, 3, 1)).toHaveText("12");

  await cell(page, 1, 5).dblclick();
  await page.getByLabel("Lock, row 2").selectOption("open");
  await button(page, "Add row").click();
  await expect(cell(page, 1, 5)).toHaveText("open");
  await expect(button(page, "Nodes (5)")).toBeVisible();
  await button(page, "Delete row").click();
  await expectOptimum(page, "4\\.5");
  await expect(cell(page, 1, 7)).toHaveText("open");
});

test("rules are written as sentences, and arcs are made by the handful", async ({ page }) => {
  await openLine(page);
  await button(page, "Rules (0)").click();
  await expectAccessible(page);
  await fill(page, "New rule", "C only if Q");
  await expect(page.getByRole("alert")).toContainText('the id of a node at "Q"');
  await fill(page, "New rule", "C - D <= 0");
  await fill(page, "New rule", "D only if C");
  await expect(cell(page, 0, 0)).toHaveText("C only if D");
  await expectOptimum(page, 19);
  await button(page, "at least k of these").click();
  await button(page, "Add rule").click();
  await expect(cell(page, 2, 0)).toHaveText("at least 1 of A, B");
  await expectOptimum(page, 20);

  await button(page, "Arcs (0)").click();
  await fill(page, "k =", "1");
  await button(page, "Connect the k nearest").click();
  await expect(button(page, "Arcs (2)")).toBeVisible();
  await button(page, "Connect all").click();
  await expect(button(page, "Arcs (6)")).toBeVisible();
});

test("forcing a site shows what it would cost", async ({ page }) => {
  await openLine(page);
  await button(page, "Rules (0)").click();
  await fill(page, "New rule", "A only if B");
  await showView(page, "Ask");
  await button(page, "Force").click();
  await expect(page.getByRole("row", { name: "A open" }).getByRole("cell").first()).toHaveText("20");
  await button(page, "Show A open").click();
  await expectAccessible(page);
});

test("a design problem is swept, summed up and edited by its flows", async ({ page }) => {
  await visit(page, "?example=example-3-3");
  await button(page, "Solve").click();
  await showView(page, "Result");
  await expect(page.locator(".headline")).toContainText("Routing cost100");
  await showView(page, "Data");
  await button(page, "Flows (1)").click();
  await cell(page, 0, 2).click();
  await page.keyboard.type("3\n");
  await expectOptimum(page, 300);
  await showView(page, "Ask");
  await expect(button(page, "Download as CSV")).toBeVisible();
  await expect(page.locator(".ask tbody tr").first()).toContainText("300");
});

test("only the rows in view are drawn, out of 2,000", async ({ page }) => {
  await visit(page);
  await openText(page, "towns.csv", ["name,lat,lon,population", ...towns(2000).map((town) => Object.values(town))].join("\n"));
  await accept(page);
  await showView(page, "Data");
  await cell(page, 0, 0).click();
  await page.keyboard.press("Control+ArrowDown");
  await expect(cell(page, 1999, 0)).toBeInViewport({ ratio: 0.9 });
  await page.mouse.wheel(0, -28_000);
  await expect(cell(page, 990, 0)).toBeInViewport();
  expect(await page.getByRole("row").count()).toBeLessThan(60);
});

test("a table of costs is edited far from its corner", async ({ page }) => {
  await visit(page);
  await page.getByLabel("Open file").setInputFiles(benchmark("orlib-uncap/cap131.txt"));
  await expect(page.getByLabel("Name of the problem")).toHaveValue("cap131");
  await showView(page, "Data");
  await button(page, "Costs (50)").click();
  await cell(page, 0, 1).click();
  await page.keyboard.press("Control+End");
  await expect(cell(page, 49, 50)).toBeInViewport({ ratio: 0.9 });
  await expect(cell(page, 49, 0)).toBeInViewport();
  await page.keyboard.press("Delete");
  await expect(cell(page, 49, 50)).toHaveText("–");
});
