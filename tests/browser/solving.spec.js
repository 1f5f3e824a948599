import { benchmark, button, expect, openText, root, showView, status, step, test, visit } from "./page.js";

for (const [file, optimum] of [
  ["orlib-pmed/pmed1.txt", "5819"],
  ["orlib-uncap/cap71.txt", "932615.75"],
  ["canad/r01.1.dow", "74079"],
]) {
  test(`${file} opens and solves to ${optimum}`, async ({ page }) => {
    await visit(page);
    await page.getByLabel("Open file").setInputFiles(benchmark(file));
    await expect(button(page, "Fast")).toHaveAttribute("aria-pressed", String(!file.startsWith("canad")));
    await expect(page).not.toHaveTitle(/Ten towns/);
    await button(page, "Solve").click();
    await expect(status(page)).toHaveText(`Optimal Cost ${optimum}`);
  });
}

test("keys, the timeline and Play move through the run", async ({ page }) => {
  await visit(page);
  const timeline = page.getByLabel("Timeline");
  for (const key of ["PageDown", "ArrowRight", "Shift+ArrowRight", "PageUp"]) await page.keyboard.press(key);
  await expect(timeline).toHaveAttribute("aria-valuetext", "Iteration 1, step 3 of 4");
  await expect(timeline).not.toHaveAttribute("max", /^\d$/);
  await timeline.fill("8");
  await expect(timeline).toHaveAttribute("aria-valuetext", "Iteration 2, step 4 of 4");
  await button(page, "Play").click();
  await expect(status(page)).toContainText("Optimal");
  await expect(button(page, "Play")).toBeVisible();
});

test("bad input is named, and the drawing stays", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await page.getByLabel("p =").fill("two");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toHaveText('p must be a number, not "two".');
  await expect(page.getByLabel("p =")).toHaveValue("2");
  const arcs = [{ from: "A", to: "Z", cost: 1 }];
  await openText(page, "bad.json", JSON.stringify({ version: 1, problem: { kind: "plant-location" }, nodes: [{ id: "A" }], arcs }));
  await expect(page.getByRole("alert")).toContainText(/line 1.*"Z"/);
  await button(page, "Solve").click();
  await expect(status(page)).toHaveText("Optimal Cost 7");
});

test("a problem with no solution says why", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await page.getByLabel("p =").fill("9");
  await page.keyboard.press("Enter");
  await step(page);
  await expect(status(page)).toHaveText("Infeasible");
  await expect(page.getByRole("region", { name: "Explanation" })).toContainText("p = 9 exceeds the sites: only 5");
});

test("section 4.2 has a control for its size", async ({ page }) => {
  await visit(page, "?example=section-4-2");
  await button(page, "Standard").click();
  await page.getByRole("textbox", { name: "N =" }).fill("6");
  await page.keyboard.press("Enter");
  await button(page, "Solve").click();
  await expect(status(page)).toHaveText("Optimal Cost 300");
  await expect(page.getByLabel("Timeline")).toHaveAttribute("max", String(4 * 20 + 1));
});

/** The thesis's loop with its weakest cut, on a network where it never finishes. */
async function startLongSolve(page) {
  await visit(page, "?example=design-33-132");
  await button(page, "Classic").click();
  await button(page, "Standard").click();
  await button(page, "Solve").click();
  await expect(status(page)).toContainText(/Best design \d/);
}

test("branch and cut shows its cuts while it runs, and its tree", async ({ page }) => {
  await visit(page, "?example=design-33-132");
  await button(page, "Branch and cut").click();
  await button(page, "Standard").click();
  await button(page, "Solve").click();
  await expect(page.locator(".rounds li").first()).toContainText(/Round \d+\. \d+ cuts? at/);
  await expect(button(page, "Stop")).toBeVisible();
  await button(page, "Stop").click();
  await visit(page, "?example=design-10-45");
  await button(page, "Branch and cut").click();
  await showView(page, "Tree");
  await button(page, "Solve").click();
  await expect(page.getByRole("img", { name: /The one tree: \d+ node/ })).toBeVisible({ timeout: 120_000 });
});

test("the fast method says that it has no use for a cut rule", async ({ page }) => {
  await visit(page);
  await button(page, "Fast").click();
  await expect(page.getByText("Fast uses no cut rule here")).toBeVisible();
  await button(page, "Solve").click();
  await expect(page.getByText(/It bounded the cost with Lagrange/)).toBeVisible();
});

test("a singular basis in minilp doesn't end the worker", async ({ page }) => {
  await visit(page);
  await page.getByLabel("Open file").setInputFiles(`${root}tests/fixtures/proofs/singular-basis.lp`);
  await expect(page).not.toHaveTitle(/Ten towns/);
  await button(page, "Solve").click();
  await expect(status(page)).toHaveText("Optimal Cost 34");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("Stop keeps the best design and the bounds", async ({ page }) => {
  await startLongSolve(page);
  await button(page, "Stop").click();
  await expect(status(page)).toContainText(/Stopped Lower bound -?\d.*Best design \d/);
});

for (const [how, end] of [
  ["vanishes", () => self.close()],
  ["throws", () => void setTimeout(() => WebAssembly.Module(new Uint8Array()))],
]) {
  test(`a worker that ${how} is replaced, and the next solve works`, async ({ page }) => {
    await startLongSolve(page);
    page.removeAllListeners("pageerror");
    await page.workers()[0].evaluate(end);
    await expect(page.getByRole("alert")).toContainText("has been replaced");
    await expect(status(page)).toContainText(/Stopped.*Best design \d/);
    await expect(page).toHaveTitle(/33 nodes/);
    await button(page, "Fast").click();
    await button(page, "Solve").click();
    await expect(status(page)).toContainText("Optimal", { timeout: 120_000 });
  });
}

test("a worker that hangs can still be stopped", async ({ page }) => {
  await startLongSolve(page);
  await page.workers()[0].evaluate(() => void setTimeout(() => { for (;;); }));
  await button(page, "Stop").click();
  await expect(status(page)).toContainText(/Stopped.*Best design \d/);
});
