import { button, expect, expectAccessible, fromTopBar, showView, status, step, test, visit } from "./page.js";

const COMMON = ["Cuts so far", "Bounds", "Landscape", "Tree", "One design", "Result", "Check a cut"];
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
      for (const name of ["p-median", "Options", "Export", "Examples", "Share", "Menu"]) {
        await button(page, name).click();
        await test.step(name, () => expectAccessible(page));
        await page.keyboard.press("Escape");
        await expect(button(page, name)).toBeFocused();
      }
      for (const name of ["Lessons", "Keys and terms"]) {
        await fromTopBar(page, name);
        await test.step(name, () => expectAccessible(page));
        await page.keyboard.press("Escape");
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
    for (const name of ["Back", "Step", "Play", "Solve", "Options", "Undo"]) {
      await expect(button(page, name)).toBeInViewport({ ratio: 0.99 });
    }
    await fromTopBar(page, "Examples");
    await expect(button(page, "New drawing")).toBeInViewport();
  });
}

for (const width of [390, 1366]) {
  test(`the chosen tab is in full view, ${width} pixels wide`, async ({ page }) => {
    await page.setViewportSize({ width, height: 844 });
    await visit(page, "?example=section-4-2");
    await showView(page, "Formulations");
    await expect(page.getByRole("tab", { name: "Compare" })).toBeInViewport({ ratio: 0.98 });
  });
}

test("axe finds nothing on a phone, with the menu folded or open", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 760 });
  await page.emulateMedia({ reducedMotion: "reduce" });
  await visit(page);
  await step(page, 4);
  await expectAccessible(page);
  await button(page, "Menu").click();
  await expectAccessible(page);
});

test("the keyboard alone changes the rule, reads a view and solves", async ({ page }) => {
  const tabTo = async (control) => {
    for (let presses = 0; presses < 80; presses++) {
      if (await control.evaluate((it) => it === document.activeElement)) return;
      await page.keyboard.press("Tab");
    }
    throw new Error(`Tab never reaches ${control}`);
  };
  const press = async (control) => {
    await tabTo(control);
    await page.keyboard.press("Enter");
  };
  await visit(page, "?example=example-3-2");
  await press(button(page, "C"));
  await expect(button(page, "C")).toHaveAttribute("aria-pressed", "true");
  await press(button(page, "Step"));
  await expect(page.locator(".panel [aria-live]").first()).toContainText("step 1 of 4");
  await press(button(page, "Analyse"));
  await expect(page.getByRole("tab", { name: "Result" })).toHaveAttribute("aria-selected", "true");
  await press(button(page, "Solve"));
  await expect(status(page)).toContainText("Optimal");
});

test("a step prints on one light page, without the controls", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await visit(page, "?example=example-3-2");
  await step(page, 4);
  const pdf = await page.pdf({ format: "A4" });
  expect(pdf.toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".panel [aria-live]").first()).toContainText("step 4 of 4");
  await expect(button(page, "Step")).toBeHidden();
  const ink = await page.evaluate(() => getComputedStyle(document.body).color);
  expect(Math.max(...ink.match(/\d+/g).map(Number))).toBeLessThan(100);
});

test("presenting makes the type larger, and a clicker drives it", async ({ page }) => {
  await visit(page);
  const size = () => page.evaluate(() => parseFloat(getComputedStyle(document.body).fontSize));
  const usual = await size();
  await fromTopBar(page, "Present");
  await expect.poll(size).toBeGreaterThan(1.15 * usual);
  await page.keyboard.press("PageDown");
  await expect(page.locator(".panel [aria-live]").first()).toContainText("step 1 of 4");
  await page.keyboard.press("p");
  await expect.poll(size).toBe(usual);
});
