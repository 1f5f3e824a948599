// A newcomer's first minutes, a lecturer's screen, a frame, paper and a phone.
import { arcAt, picture, texts } from "./canvas.js";
import { arrive, button, command, expect, expectAccessible, fromTopBar, root, showView, status, step, test, visit } from "./page.js";
import { question } from "./study.js";

const story = (page) => page.locator(".story");
const panel = (page) => page.locator(".panel");
const overflow = (part) => part.evaluate((it) => it.scrollHeight - it.clientHeight);

test("the first screen has at most 18 controls, and invites to the first lesson", async ({ page }) => {
  await arrive(page);
  expect(await page.locator("button, input, select, a, summary, canvas").locator("visible=true").count()).toBeLessThanOrEqual(18);
  await expectAccessible(page);
  await page.getByRole("button", { name: /^New to Benders/ }).click();
  await expect(page.getByRole("region", { name: "Lesson" })).toContainText("1 of 6");
  await expect(button(page, "Step")).toHaveCount(0);
  for (const name of ["Next", "Reveal", "Next", "Next"]) await button(page, name).click();
  await expect(story(page).locator(".formula")).toBeInViewport({ ratio: 1 });
  expect((await texts(page)).join(" ")).not.toMatch(/[δλ]/);
  for (const name of ["Reveal", "Next", "Reveal"]) await button(page, name).click();
  await expect(page.locator("#view .frame")).toBeInViewport({ ratio: 1 });
  await expectAccessible(page);
});

test("the first run is in plain words, and the symbols come on request", async ({ page }) => {
  await arrive(page);
  for (const heading of ["A first guess", "Its true cost", "What that teaches", "A cut: a floor"]) {
    await step(page);
    await expect(story(page).getByRole("heading")).toContainText(heading);
    expect((await story(page).innerText()) + (await texts(page))).not.toMatch(/[δλ]|neighborhood|core point|slope/);
  }
  await story(page).locator(".term", { hasText: "lower bound" }).hover();
  await expect(page.locator(".result .lit")).toContainText("Lower bound");
  await button(page, "Back").click();
  await page.getByRole("button", { name: /^Show the symbols/ }).click();
  await expect(story(page)).toContainText("neighborhood");
});

test("data opens in Analyse, one press from Learn, and its reason for failing shows", async ({ page }) => {
  await arrive(page);
  await page.getByLabel("Open file").setInputFiles(`${root}www/examples/example-3-2.json`);
  await expect(page.getByRole("tab", { name: "Result" })).toHaveAttribute("aria-selected", "true");
  await page.getByRole("tab", { name: "Data" }).click();
  await page.getByLabel("p =").fill("9");
  await page.keyboard.press("Enter");
  await button(page, "Solve").click();
  await expect(page.getByText("p = 9 exceeds the sites")).toBeVisible();
  await button(page, "Learn").click();
  await expect(page.getByRole("tab")).toHaveText(["Cuts", "Duals", "Bounds", "Tree", "Compare"]);
});

for (const colorScheme of ["light", "dark"]) {
  test(`the palette finds an example, an export and a lesson, in ${colorScheme}`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await arrive(page);
    await page.keyboard.press("ControlOrMeta+k");
    await expect(page.getByRole("combobox", { name: "Command" })).toBeFocused();
    await expectAccessible(page);
    await page.keyboard.type("six po\n");
    await expect(page).toHaveTitle(/Six ports/);
    await Promise.all([page.waitForEvent("download"), command(page, "tikz")]);
    await command(page, "lesson feasibility");
    await expect(page.getByRole("region", { name: "Lesson" })).toContainText("A design with a hole in it");
    await expectAccessible(page);
  });
}

test("presenting shows the picture, one sentence and the formula", async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await visit(page, "?example=ten-towns&step=4");
  await fromTopBar(page, "Present");
  await expect(story(page).locator(".told p:not(.kicker)")).toHaveText(/^With this cut, the lower bound is [\d.]+\.$/);
  for (const gone of [button(page, "Node"), page.getByRole("tablist")]) await expect(gone).toHaveCount(0);
  expect(await overflow(panel(page))).toBe(0);
  await visit(page, "?example=three-scenarios&step=4");
  await fromTopBar(page, "Present");
  await expect(page.locator(".program .picture .frame")).toBeInViewport({ ratio: 1 });
});

test("a frame shows its step without scrolling, and its Solve finishes", async ({ page }) => {
  await page.setViewportSize({ width: 800, height: 500 });
  await visit(page, "?example=ten-towns&embed=1&step=4");
  await expect(story(page).locator(".formula")).toBeInViewport({ ratio: 1 });
  expect(await overflow(panel(page))).toBe(0);
  await visit(page, "?example=example-3-1&embed=1&step=4");
  await expect(page.locator(".program .frame")).toBeInViewport({ ratio: 0.98 });
  await visit(page, "?example=median-33&embed=1");
  await step(page);
  await button(page, "Solve").click();
  await expect(status(page)).toContainText("Optimal");
});

test("after a Step on a large problem, Solve goes back to the fast method", async ({ page }) => {
  await visit(page, "?example=design-33-132");
  await step(page);
  await button(page, "Solve").click();
  await expect(button(page, "Fast")).toHaveAttribute("aria-pressed", "true");
});

test("a sheet prints blank on request, on one page of A4 or Letter", async ({ page }) => {
  await visit(page, "?homework=17");
  await page.getByRole("textbox", { name: "Value" }).fill("45");
  await page.getByLabel("Print it blank").check();
  for (const format of ["A4", "Letter"]) {
    expect((await page.pdf({ format })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(1);
  }
  await page.emulateMedia({ media: "print" });
  await expect(question(page, 1).getByRole("textbox")).toHaveCount(0);
});

for (const [width, height] of [[320, 600], [390, 700]]) {
  test.describe(`a phone of ${width} pixels`, () => {
    test.use({ viewport: { width, height }, hasTouch: true, isMobile: true, reducedMotion: "reduce" });

    test("the network fills the screen, every arc can be tapped, and a step's words are in sight", async ({ page }) => {
      await arrive(page, "?example=valley-roads");
      const { nodes, arcs } = await picture(page);
      const across = Object.values(nodes).map((node) => node.x);
      expect(Math.max(...across) - Math.min(...across)).toBeGreaterThan(0.7 * width);
      for (const id of Object.keys(arcs)) {
        const { x, y } = await arcAt(page, id);
        await page.touchscreen.tap(x, y);
        await expect(page.getByRole("group", { name: "Selection" }).getByLabel("One-way"), id).toBeInViewport({ ratio: 1 });
      }
      await button(page, "Select").tap();
      await showView(page, "Bounds");
      await step(page, 3);
      await panel(page).evaluate((it) => it.scrollTo(0, it.scrollHeight));
      await step(page);
      await expect(story(page).getByRole("heading")).toBeInViewport({ ratio: 1 });
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
    });
  });
}
