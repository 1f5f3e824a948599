import { readFileSync } from "node:fs";
import { nodeAt, picture } from "./canvas.js";
import { button, downloaded, expect, expectAccessible, showView, status, step, test, visit } from "./page.js";

const story = (page) => page.locator(".story");
const caption = (page) => page.locator("#view figcaption > span");
const chart = (page) => page.locator("#view .frame");
const clipboard = (page) => page.evaluate(() => navigator.clipboard.readText());

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("each step is told, and the cut is spelt out and copied", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  const told = story(page).locator("[aria-live=polite][aria-atomic]");
  await expect(told).toContainText("Which 2 sites should open?");
  for (const words of ["sites 1 and 5", "In all it costs 7", "turned from +0.2 to −0.2", "no other dominates"]) {
    await step(page);
    await expect(told).toContainText(words);
  }
  await page.getByLabel("Follow").selectOption("3");
  await expect(story(page).locator(".marked")).toHaveText(["−5y3"]);

  await story(page).locator(".piece", { hasText: "10y1" }).hover();
  await expect(story(page).locator(".sum")).toContainText("10 = 5 from customer 2 + 5 from customer 1");
  const { x, y } = await nodeAt(page, "4");
  await page.mouse.move(x, y);
  await expect(story(page).locator(".pointed")).toHaveText("−10y4");
  await page.mouse.move(0, 0);
  await page.getByRole("group", { name: /^The cut/ }).press("ArrowRight");
  await expect(story(page).locator(".sum")).toContainText("27 = 6 from customer 2");
  await expect(told).toContainText("step 4 of 4");

  await story(page).locator(".term", { hasText: "dominates" }).click();
  await expect(story(page)).toContainText("at least as high at every design");
  await button(page, "Copy as LaTeX").click();
  await expect.poll(() => clipboard(page)).toContain("v \\ge 27 - 10 y_{2} - 10 y_{1} - 5 y_{3}");
  await expectAccessible(page);
});

test("a flow is chosen from the menu, and the story follows it", async ({ page }) => {
  await visit(page, "?example=six-ports");
  await step(page, 3);
  const menu = page.getByLabel("Follow");
  await expect(menu.getByRole("option").first()).toHaveText("Any flow");
  for (const index of [1, 2]) {
    const [flow] = await menu.selectOption({ index });
    await expect(story(page)).toContainText(`The flow from ${flow.replace("→", " to ")}`);
  }
});

test("the Cut and Bounds views follow the run", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await button(page, "Standard").click();
  await step(page, 8);
  await expect(page.locator(".cuts li")).toHaveCount(2);
  await expect(page.locator(".cuts li.binds").first()).toContainText("binds");
  await expectAccessible(page);
  await button(page, "The master").click();
  await expect(page.getByRole("group", { name: "The master" })).toContainText("v≥7−y2−5y3−y4cut 1");
  await button(page, "Copy the master as LaTeX").click();
  await expect.poll(() => clipboard(page)).toContain("\\text{minimise}");

  await showView(page, "Bounds");
  await expect(caption(page)).toContainText("Best design 7, from iteration 1: sites 1 and 5. Lower bound 2");
  const svg = readFileSync(await downloaded(page, () => button(page, "Download this chart as SVG").click()), "utf8");
  expect(svg).toContain(">Lower bound</text>");
  const png = readFileSync(await downloaded(page, () => button(page, "Download this chart as PNG").click()));
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  await page.getByText("The iterations as a table").click();
  await expect(page.getByRole("row").nth(2).getByRole("cell")).toHaveText(["2", "sites 2 and 3", "12", "2", "7"]);
  await expectAccessible(page);
  await chart(page).press("Home");
  await chart(page).press("Enter");
  await expect(story(page)).toContainText("Iteration 1 · step 4 of 4");

  await button(page, "Fast").click();
  await button(page, "Solve").click();
  await expect(status(page)).toContainText("Optimal");
  await expect(caption(page)).toContainText("Best design 7. Lower bound 7.");
});

test("a corner of the Slope view sets the neighborhood by hand", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await step(page, 4);
  await page.getByLabel("Follow").selectOption("1");
  await showView(page, "Slope");
  await expect(chart(page).getByRole("img")).toHaveAccessibleName(/highest at λ = 5\./);
  await chart(page).press("End");
  await expect(caption(page)).toContainText("At λ = 10 it meets site 5");
  await chart(page).press("Enter");
  await expect(story(page)).toContainText("You have set its δ to 10. The cut is still tight");
  await expectAccessible(page);
});

test("the master's tree is searched node by node", async ({ page }) => {
  await visit(page, "?example=section-4-2");
  await button(page, "Standard").click();
  await showView(page, "Tree");
  await step(page, 16);
  await page.getByRole("slider", { name: "Latest node shown" }).press("Home");
  await expect(caption(page)).toContainText(/The root has the bound [\d.]+\. It gives site \d the value 0\.\d+/);
  await button(page, "Next node").click();
  await expect(caption(page)).toContainText(/Node 2, with site \d (open|left out),/);
  await expect(story(page)).toContainText("Iteration 4 · step 4 of 4");
  await expectAccessible(page);
});

test("a heuristic ends beside the optimum, or names the assumption that fails", async ({ page }) => {
  await visit(page, "?example=section-5-2");
  await showView(page, "Heuristics");
  await expect(page.locator("#view")).toContainText("ends at 3154. The proved optimum is 690: a ratio of 4.571");
  await button(page, "Next move").click();
  await expect(caption(page)).toContainText("join two parts of the network");
  await expectAccessible(page);
  await page.getByRole("combobox", { name: "Heuristic" }).selectOption("H3: the best star");
  await expect(page.locator("#view")).toContainText("H3 needs every fixed cost to be 1");
});

test("help lists the keys and the terms", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await visit(page);
  await picture(page);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Play or pause");
  await expect(page.getByRole("dialog")).toContainText("Core point");
  await expectAccessible(page);
});
