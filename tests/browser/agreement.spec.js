// The story, the picture, the views and the exports speak of one thing.
import { readFileSync } from "node:fs";
import { drag, picture, texts } from "./canvas.js";
import { button, command, downloaded, expect, showView, status, step, test, visit } from "./page.js";
import { expectOpen, typeCut } from "./study.js";

const story = (page) => page.locator(".story");

async function exported(page, label) {
  await button(page, "Export").click();
  return readFileSync(await downloaded(page, () => button(page, label).click()), "utf8");
}

/** The design's file: what it opens, and the sum of its costs. */
async function design(page) {
  const lines = (await exported(page, "Design as CSV")).trim().split("\r\n");
  const [head, ...rows] = lines.map((line) => line.replaceAll('"', "").split(","));
  const cost = head.findIndex((heading) => heading.startsWith("Cost"));
  return {
    open: rows.filter((row) => /^(Open|Built) /.test(row.at(-1))).map((row) => row[0]),
    total: rows.reduce((sum, row) => sum + Number(row[cost]), 0),
  };
}

test("the picture marks the cut set of the flow that the story tells of", async ({ page }) => {
  await visit(page, "?example=six-ports&step=11");
  await expect(story(page)).toContainText("The flow from B to E");
  await expect.poll(() => texts(page)).toContain("B → E gets this far");
});

test("the design's file is of the design on screen, and adds up to its cost", async ({ page }) => {
  await visit(page, "?example=ten-towns&step=8");
  await expect(story(page)).toContainText("The cut is added");
  await expectOpen(page, (await design(page)).open);
  await showView(page, "Ask");
  await button(page, "Show p = 7").click();
  expect((await design(page)).open).toHaveLength(7);

  await visit(page, "?example=six-ports&step=end");
  await expect(status(page)).toContainText("Optimal");
  const { open, total } = await design(page);
  await expectOpen(page, open);
  await expect(status(page)).toHaveText(`Optimal Cost ${total}`);
});

test("Race, Compare and Check use the chosen formulation", async ({ page }) => {
  await visit(page, "?example=section-4-2");
  await command(page, "Aggregated");
  await step(page, 4);
  await expect(story(page)).toContainText("The cut is added");
  const cut = (await story(page).locator(".formula").textContent()).replaceAll("−", "-");
  await showView(page, "One design");
  await expect(page.getByRole("columnheader", { name: "Pareto" })).toBeVisible();
  await expect(page.getByRole("columnheader", { name: "Type B" })).toHaveCount(0);
  await showView(page, "Check a cut");
  await typeCut(page, cut);
  await expect(page.locator(".verdict .headline")).toContainText("Pareto-optimal");
  await button(page, "Solve").click();
  await expect(story(page)).toContainText("6 iterations");
  await showView(page, "Race");
  await expect(page.getByRole("row", { name: /^End/ }).getByRole("cell")).toHaveText(["proved in 6", "proved in 6"]);
});

test("a design priced after the proof joins the run", async ({ page }) => {
  await visit(page, "?example=example-3-2&rule=standard&step=end");
  await expect(status(page)).toContainText("Optimal");
  const cuts = await page.locator(".cuts li").count();
  await command(page, "Be the master");
  await button(page, "Price this design").click();
  await expect(story(page)).toContainText(`Iteration ${cuts + 1} · step 2 of 4`);
  await expect(page.locator(".cuts li")).toHaveCount(cuts);
});

test("a δ dragged by hand goes into the cut, and into the master", async ({ page }) => {
  await visit(page, "?example=ten-towns&step=4");
  const rules = await story(page).locator(".formula").textContent();
  await button(page, "Back").click();
  const { reach } = await picture(page);
  await drag(page, reach, { x: reach.x + 25, y: reach.y + 25 });
  await expect(story(page)).toContainText("You have set its δ");
  await step(page);
  await expect(story(page)).toContainText("The master gets your cut");
  const mine = await story(page).locator(".formula").textContent();
  expect(mine).not.toBe(rules);
  await expect(page.locator(".cuts li .formula")).toHaveText(mine);
  await button(page, "Back to the rule's cut").click();
  await expect(story(page).locator(".formula")).toHaveText(rules);
});

test("Dantzig-Wolfe's result is its bound and its prices", async ({ page }) => {
  await visit(page, "?example=example-3-2&view=result");
  await command(page, "Dantzig-Wolfe");
  await button(page, "Solve").click();
  await expect(page.getByRole("tabpanel")).toContainText("The best pricesDual bound7");
  await expect(page.getByRole("tabpanel").getByRole("row")).toHaveCount(6);
});

test("lesson 6 counts its cuts as the run does", async ({ page }) => {
  await visit(page, "?lesson=6");
  const lesson = page.getByRole("region", { name: "Lesson" });
  await expect(lesson).toContainText("1 of 5");
  for (let turns = 0; turns < 8; turns++) await page.keyboard.press("PageDown");
  await expect(lesson).toContainText(/best design so far.*Two of those three designs stranded a flow/);
});

test("Data prints every row", async ({ page }) => {
  await visit(page, "?example=median-33&view=data");
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await expect(page.getByRole("table", { name: "Nodes (33)" }).getByRole("row")).toHaveCount(34);
  await expect(page.getByRole("grid")).toHaveCount(0);
});

test("a map's TikZ has a degree sign that pdflatex knows", async ({ page }) => {
  await visit(page, "?example=capitals");
  await picture(page);
  const tikz = await exported(page, "Picture as TikZ");
  expect(tikz).toContain("\\circ");
  expect(tikz).not.toContain("U+");
});
