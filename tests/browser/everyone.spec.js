import { button, expect, expectAccessible, fromTopBar, showView, step, test, visit } from "./page.js";

const COMMON = ["Cut", "Bounds", "Landscape", "Tree", "Compare", "Result", "Check"];
const NETWORK = [...COMMON, "Data", "Ask", "Heuristics", "Formulations"];

for (const colorScheme of ["light", "dark"]) {
  test.describe(colorScheme, () => {
    test.use({ colorScheme, reducedMotion: "reduce" });

    for (const [example, views] of [
      ["ten-towns", [...NETWORK, "Slope"]],
      ["six-ports", NETWORK],
      ["example-3-1", COMMON],
    ]) {
      test(`axe finds nothing in any view of ${example}`, async ({ page }) => {
        await visit(page, `?example=${example}`);
        await expectAccessible(page);
        await step(page, 4);
        for (const view of views) {
          await showView(page, view);
          await page.waitForTimeout(400);
          await test.step(view, () => expectAccessible(page));
        }
      });
    }

    test("axe finds nothing in the menus, the dialogs or a frame", async ({ page }) => {
      await visit(page);
      for (const name of ["p-median", "Options", "Export", "Lessons", "Examples", "Help", "Share"]) {
        await button(page, name).click();
        await test.step(name, () => expectAccessible(page));
        await page.keyboard.press("Escape");
        await expect(button(page, name)).toBeFocused();
      }
      await visit(page, "?embed=1");
      await expectAccessible(page);
    });
  });
}

for (const [width, height] of [[390, 760], [820, 1100], [1024, 768], [1366, 768], [3840, 2160]]) {
  test(`the page fits ${width} × ${height} without scrolling`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await visit(page, "?example=section-5-2");
    await step(page, 4);
    const size = await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]);
    expect(size).toEqual([width, height]);
    for (const name of ["Back", "Step", "Play", "Solve", "Pareto", "Undo"]) {
      await expect(button(page, name)).toBeInViewport({ ratio: 0.99 });
    }
    await fromTopBar(page, "Examples");
    await expect(button(page, "New drawing")).toBeInViewport();
  });
}

test("presenting makes the type larger, and a clicker drives it", async ({ page }) => {
  await visit(page);
  const size = () => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize));
  const usual = await size();
  await button(page, "Present").click();
  await expect.poll(size).toBeGreaterThan(1.15 * usual);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".panel [aria-live]").first()).toContainText("step 1 of 4");
  await page.keyboard.press("p");
  await expect.poll(size).toBe(usual);
});
