import { button, expect, expectAccessible, openText, root, showView, status, test, visit } from "./page.js";
import { accept, cell, paste, review } from "./tables.js";

const title = (page) => page.getByLabel("Name of the problem");
const fixture = (name) => `${root}tests/fixtures/${name}`;

test("a benchmark file opens at once with its warning, and a broken one leaves the drawing", async ({ page }) => {
  await visit(page);
  await page.getByLabel("Open file").setInputFiles(fixture("canad.dow"));
  await expect(title(page)).toHaveValue("canad");
  await expect(page.locator(".messages")).toContainText("capacities are ignored");
  await openText(page, "broken.json", '{"version": 1,\n"problem": {"kind": "p-median", "p": "two"}}');
  await expect(page.getByRole("alert")).toContainText(/broken\.json, line 2.*two/);
  await button(page, "Solve").click();
  await expect(status(page)).toContainText(/Optimal.*41/s);
});

test("an ambiguous number is asked about, and a wrong column can be put right", async ({ page }) => {
  await visit(page);
  const before = await title(page).inputValue();
  await paste(page, "name;x;y;demand\nA;0;0;1.200\nB;3;4;950");
  await expect(page.getByRole("alert")).toContainText('is "1.200" 1.2 or 1200?');
  await expect(button(page, "Open")).toBeDisabled();
  await expectAccessible(page);
  await button(page, "1200 (decimal comma)").click();
  await accept(page);
  await showView(page, "Data");
  await expect(cell(page, 0, 3)).toHaveText("1200");
  await button(page, "Undo").click();
  await expect(title(page)).toHaveValue(before);

  await openText(page, "towns.csv", "name,x,y,demand,people\nA,0,0,high,5\nB,3,4,low,6");
  await expect(page.getByRole("alert")).toContainText('line 2: expected a number in column "demand", found "high"');
  await review(page).getByLabel("people").selectOption("demand");
  await expect(review(page)).toContainText("2 nodes");
  await page.keyboard.press("Escape");
  await expect(title(page)).toHaveValue(before);
});

test("several files make one problem, whether dropped or added", async ({ page }) => {
  await visit(page);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["Ash Birch 4\nBirch Cedar 3\nCedar 007 2"], "roads.txt"));
    return transfer;
  });
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await review(page).getByLabel("Add a file").setInputFiles(fixture("flows.csv"));
  await expect(review(page)).toContainText("4 nodes, 3 arcs and 3 flows");
  await accept(page);
  await button(page, "Solve").click();
  await expect(status(page)).toContainText(/Optimal.*15,?637\.5/s);
});

test("typed lines are mended, and added to the problem on screen", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await showView(page, "Data");
  await button(page, "Type or paste data").click();
  await page.keyboard.type("5 Z 4\nZ Y -2");
  await expectAccessible(page);
  await button(page, "Read").click();
  await expect(page.getByRole("alert")).toContainText("line 2");
  await button(page, "Edit the text").click();
  await expect(page.getByLabel("Lines or cells")).toHaveValue("5 Z 4\nZ Y -2");
  await page.getByLabel("Lines or cells").fill("5 Z 4\nZ Y 2");
  await button(page, "Read").click();
  await button(page, "Into this problem").click();
  await accept(page, "Add");
  await expect(button(page, "Nodes (7)")).toBeVisible();
});
