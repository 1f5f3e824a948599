import { canvas, clickArc } from "./canvas.js";
import { button, expect, expectAccessible, showView, step, test, visit } from "./page.js";
import { PHONE, expectNoOverflow, expectOpen, typeCut } from "./study.js";

const view = (page) => page.getByRole("tabpanel");
const cells = (page, heading) =>
  view(page).getByRole("row").filter({ has: page.getByRole("rowheader", { name: heading, exact: true }) }).getByRole("cell");

test("Compare sets the thesis's cuts side by side, and shows a witness", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await step(page, 4);
  await showView(page, "One design");
  await expect(cells(page, "Constant")).toHaveText(["7", "9", "17", "27"]);
  await expect(cells(page, "3")).toHaveText(["−5", "−5", "−5", "−5"]);
  await expect(cells(page, "At the core point").last()).toHaveText("9");
  await expect(view(page)).toContainText("Compared at all 10 feasible designs");
  const witness = page.getByRole("listitem").filter({ hasText: "Pareto dominates Type B" }).getByRole("button");
  await witness.click();
  await expectOpen(page, ["2", "3"]);
  await expect(canvas(page)).toHaveAttribute("data-places", /Pareto gives 12, Type B 3/);
  await expectAccessible(page);
  await witness.click();
  await expectOpen(page, ["1", "5"]);
});

test("Compare works for design, and at an infeasible design", async ({ page }) => {
  await visit(page, "?example=example-3-3");
  await step(page);
  await showView(page, "One design");
  await expect(view(page)).toContainText("Strong dominates Standard");
  await expect(cells(page, "2-3")).toHaveText(["−30", "0", "0"]);
  await page.getByRole("button", { name: /^Options/ }).click();
  await page.getByRole("button", { name: /^Be the master/ }).click();
  for (const arc of ["1-4", "3-4"]) await clickArc(page, arc);
  await button(page, "Price this design").click();
  await expect(view(page)).toContainText("the design is infeasible");
});

test("the rules race, then the core points, then 1978 and today", async ({ page }) => {
  await visit(page, "?example=section-4-2");
  await showView(page, "One design");
  await button(page, "Race").click();
  await expect(cells(page, "End")).toHaveText(["proved in 6", "proved in 1", "proved in 1", "proved in 1"]);
  await expect(view(page).locator(".plot svg")).toContainText("Type C");
  await expectAccessible(page);
  await page.getByLabel("A cut for each customer").check();
  await expect(cells(page, "End").first()).toHaveText(/proved in [2-5]/);

  await page.getByRole("combobox", { name: "Race" }).selectOption("Core point strategies");
  await page.getByRole("combobox", { name: "Pareto cuts in the last lane" }).selectOption("1 in 5");
  await expect(view(page).getByRole("columnheader")).toHaveText(["Iteration", "Fixed", "Random", "Half way", "1 in 5"]);
  await page.getByRole("combobox", { name: "Race" }).selectOption("1978 and today");
  await expect(cells(page, "End")).toHaveText(["proved in 6", "proved in 1", "proved"]);
  await page.setViewportSize(PHONE);
  await expectNoOverflow(page);
});

test("the Landscape shows the design that is pointed at, by pointer or by key", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await step(page, 4);
  await showView(page, "Landscape");
  const chart = view(page).getByRole("group", { name: /^Chart/ });
  await expect(chart).toContainText("all 10 designs, cheapest first");
  await expect(chart).toContainText("this cut");
  await chart.focus();
  await page.keyboard.press("End");
  await expect(view(page)).toContainText(/2 and 1 open: cost 26, this cut 7|5 and 4 open: cost 26, this cut 7/);
  await expect(canvas(page)).toHaveAttribute("aria-label", /Open: (2, 1|5, 4)\./);
  await expect(page.locator(".story")).toContainText("step 4 of 4");
  await expectAccessible(page);
  await chart.hover({ position: { x: 2, y: 60 } });
  await expectOpen(page, ["2", "5"]);
  await expect(view(page)).toContainText("2 and 5 open: cost 7, this cut 7");
});

test("a Landscape of too many designs says that it is a sample", async ({ page }) => {
  await visit(page, "?example=capitals");
  await showView(page, "Landscape");
  await expect(view(page)).toContainText(/a sample of \d+ designs/);
});

test("Check reads a cut as it is typed, and gives each verdict with its reason", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await step(page);
  await showView(page, "Check a cut");
  await page.getByRole("textbox", { name: "Your cut" }).pressSequentially("10(1-y1) + y9");
  await expect(view(page).locator("mark")).toHaveText("y9");
  await expect(view(page)).toContainText("There is no site “9”");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("_{2}");
  await expect(page.getByRole("group", { name: "Your cut, as it is read" })).toHaveText("v≥10+y2−10y1");

  await typeCut(page, "v >= 7 + 6y3");
  await expect(view(page)).toContainText("Invalid");
  await expect(canvas(page)).toHaveAttribute("aria-label", /Open: .*3/);
  await expectAccessible(page);
  await typeCut(page, "v >= 6");
  await expect(view(page)).toContainText("Valid, but not tight");
  await expectOpen(page, ["1", "5"]);
  await typeCut(page, "v >= 7 - y2 - 5y3 - y4");
  await expect(page.getByRole("group", { name: "A better cut" })).toContainText("27");
  await typeCut(page, "7 + 5 y[3]");
  await expect(view(page).locator(".headline")).toHaveText(/Pareto-optimal$/);
  await showView(page, "Cuts so far");
  await showView(page, "Check a cut");
  await expect(page.getByRole("textbox", { name: "Your cut" })).toHaveValue("7 + 5 y[3]");
});

test("Check accepts the LaTeX that the page copies, rounded as it is", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visit(page, "?example=ten-towns");
  await step(page, 4);
  await page.locator(".story").getByRole("button", { name: "Copy as LaTeX" }).click();
  await expect(page.getByText("is on the clipboard")).toBeVisible();
  await showView(page, "Check a cut");
  await page.getByRole("textbox", { name: "Your cut" }).click();
  await page.keyboard.press("ControlOrMeta+V");
  await button(page, "Check the cut").click();
  await expect(view(page).locator(".headline")).toHaveText(/Pareto-optimal$/);
  await expect(view(page)).toContainText("read as a rounding");
});

test("Check and Compare work on a typed model", async ({ page }) => {
  await visit(page, "?example=example-3-1");
  await step(page);
  await showView(page, "Check a cut");
  await typeCut(page, "v >= 4");
  await expect(view(page)).toContainText("Invalid");
  await showView(page, "One design");
  await expect(view(page).getByRole("columnheader")).toHaveText(["Term", "Standard", "Pareto"]);
});
