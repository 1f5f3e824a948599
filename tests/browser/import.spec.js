import { button, expect, expectAccessible, openText, root, showView, status, test, visit } from "./page.js";
import { accept, cell, paste, review } from "./tables.js";

const title = (page) => page.getByLabel("Name of the problem");
const fixture = (name) => `${root}tests/fixtures/${name}`;

test("a benchmark file opens at once with its warning, and a broken one leaves the drawing", async ({ page }) => {
  await visit(page);
  await page.getByLabel("Open file").setInputFiles(["road_net.tntp", "road_trips.tntp"].map(fixture));
  await expect(page.locator(".messages")).toContainText("TNTP has no fixed costs");
  await page.getByLabel("Open file").setInputFiles(fixture("canad.dow"));
  await expect(title(page)).toHaveValue("canad");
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

  await openText(page, "towns.csv", "name,x,y,demand,score\nA,0,0,high,5\nB,3,4,low,6");
  await expect(page.getByRole("alert")).toContainText('line 2: expected a number in column "demand", found "high"');
  await review(page).getByLabel("score").selectOption("demand");
  await expect(review(page)).toContainText("2 customers, total demand 11");
  await page.keyboard.press("Escape");
  await expect(title(page)).toHaveValue(before);
});

test("each question and fault of a study's table is settled in the dialog", async ({ page }) => {
  await visit(page);
  const towns = ["Ash,51,0,1200,500", "Beck,52,1,lots,", "Cole,53,0,200,700", "Dale,52,0,2000,600"];
  await openText(page, "towns.csv", ["town,lat,lon,Pallets per year,Fixed cost (£)", ...towns].join("\n"));
  await button(page, 'Take column "Pallets per year" as the demand').click();
  await expect(page.getByRole("alert")).toContainText('found "lots"');
  await expectAccessible(page);
  await review(page).getByLabel("Cell 4").fill("50");
  await page.keyboard.press("Enter");
  await button(page, "No, they are not sites").click();
  await expect(page.getByRole("alert")).toContainText("Fixed costs are in £ and distances in km");
  await expect(button(page, "Open")).toBeDisabled();
  await review(page).getByLabel("Transport rate").fill("0.1");
  await page.keyboard.press("Enter");
  await expect(review(page)).toContainText("3 sites with fixed costs, 4 customers, total demand 3,450 pallets per year");
  await accept(page);
  await expect(title(page)).toHaveValue("towns");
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
  await expect(review(page)).toContainText("4 nodes, 3 arcs, 3 flows");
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
