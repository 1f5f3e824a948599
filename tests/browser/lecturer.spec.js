import { existsSync, readFileSync } from "node:fs";
import { dragCorePoint, drawArcs, drawNodes, texts, typeCost } from "./canvas.js";
import { button, downloaded, expect, root, showView, status, step, test, visit } from "./page.js";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("a lecturer, ten minutes before class", async ({ page, browser }) => {
  const cut = page.locator(".story-slot .formula").first();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  const terms = async () => (await cut.textContent()).replace(/[^\dy−+.]/g, "");

  await test.step("sees the neighborhoods of Example 3.2 widen from rule to rule", async () => {
    await visit(page);
    await button(page, "Examples").click();
    await page.getByRole("button", { name: /^Example 3\.2/ }).click();
    await button(page, "Standard").click();
    await step(page, 4);
    await expect.poll(terms).toBe("7−y2−5y3−y4");
    for (const [rule, expected] of [
      ["B", "9−y2−y1−5y3−y5−y4"],
      ["C", "17−5y2−5y1−5y3−5y5−5y4"],
      ["Pareto", "27−10y2−10y1−5y3−10y5−10y4"],
    ]) {
      const before = await texts(page);
      await button(page, rule).click();
      await expect.poll(terms).toBe(expected);
      expect(await texts(page)).not.toEqual(before);
    }
  });

  await test.step("drags the core point, and gets another Pareto cut", async () => {
    const before = await terms();
    await button(page, "Options").click();
    await page.getByLabel("Show the core point").check();
    await page.keyboard.press("Escape");
    await dragCorePoint(page, "2", 0.9);
    await expect.poll(terms).not.toBe(before);
  });

  await test.step("draws six nodes and eight arcs, types two costs, and races the rules", async () => {
    await button(page, "Examples").click();
    await button(page, "New drawing").click();
    await drawNodes(page, [[0.15, 0.5], [0.35, 0.25], [0.35, 0.75], [0.65, 0.25], [0.65, 0.75], [0.85, 0.5]]);
    await drawArcs(page, ["AB", "AC", "BC", "BD", "CE", "DE", "DF", "EF"].map((ends) => [...ends]));
    await button(page, "Select").click();
    await typeCost(page, "B-D", 12);
    await typeCost(page, "C-E", 70);
    await page.keyboard.press("Escape");
    await step(page, 4);
    await showView(page, "One design");
    await page.getByRole("tabpanel").getByRole("button", { name: /Race/ }).first().click();
    await expect(page.getByRole("tabpanel").getByRole("table").last()).toContainText("Pareto");
  });

  await test.step("copies the cut as LaTeX, and the picture as SVG and TikZ", async () => {
    await page.locator(".story-slot").getByRole("button", { name: "Copy as LaTeX" }).click();
    await expect.poll(clipboard).toMatch(/v.*\\ge.*y_/s);
    for (const [format, start] of [["SVG", "<svg"], ["TikZ", "\\begin{tikzpicture}"]]) {
      await button(page, "Export").click();
      await button(page, `Copy Picture as ${format}`).click();
      await expect.poll(clipboard).toContain(start);
    }
  });

  await test.step("copies a link to this very step, and keeps the single file", async () => {
    await button(page, "Share").click();
    await button(page, "Copy link").click();
    await expect.poll(clipboard).toContain("#v1.");
    const student = await browser.newPage();
    await student.goto(await clipboard());
    await expect(status(student)).toHaveText(await page.locator(".result").textContent());
    await expect(student.locator(".story-slot .formula").first()).toHaveText(await cut.textContent());
    await student.close();
    test.skip(!existsSync(`${root}dist/corepoint.html`), "dist/ was built with --dev");
    const file = await downloaded(page, () => page.getByRole("link", { name: "corepoint.html" }).click());
    expect(readFileSync(file, "utf8")).toContain('id="worker-source"');
  });
});
