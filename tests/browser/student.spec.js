// The student's walkthrough: a lesson, being the master, and homework 17.
import { canvas, clickNode, tapNode } from "./canvas.js";
import { button, expect, expectAccessible, fromTopBar, status, test, visit } from "./page.js";
import { PHONE, expectNoOverflow, expectOpen, question, typeCut } from "./study.js";

async function followALesson(page, press) {
  const lesson = page.getByRole("region", { name: "Lesson" });
  await fromTopBar(page, "Lessons");
  await press(page.getByRole("button", { name: /^2\. / }));
  await press(page.getByLabel("Your prediction"));
  await page.keyboard.type("7");
  await page.keyboard.press("Enter");
  await expect(lesson).toContainText("Right: 7.");
  const onward = page.getByRole("button", { name: /^(Next|Reveal)$/ });
  while (!(await button(page, "Next lesson").isVisible())) {
    const before = await lesson.innerText();
    // Sooner than this, a second tap is half of a double tap, which turns only one page.
    await page.waitForTimeout(500);
    await press(onward.last());
    await expect.poll(() => lesson.innerText()).not.toBe(before);
  }
  await press(button(page, "Leave the lesson"));
}

async function beTheMaster(page, press, toggle) {
  await visit(page, "?example=example-3-2");
  await press(button(page, "Step"));
  await expectOpen(page, ["1", "5"]);
  await press(page.getByRole("button", { name: /^Options/ }));
  await press(page.getByRole("button", { name: /^Be the master/ }));
  await toggle(page, "3");
  await expect(button(page, "Price this design")).toBeDisabled();
  await toggle(page, "5");
  await press(button(page, "Price this design"));
  await expectOpen(page, ["1", "3"]);
  // Customers 2, 5 and 4 pay 1, 5 and 6.
  await expect(status(page)).toContainText("12");
  await press(button(page, "Step"));
  await press(button(page, "Step"));
  await expect(page.locator(".story .formula")).toContainText(/v\s*≥/);
}

async function doHomework(page, press) {
  await fromTopBar(page, "Lessons");
  await press(page.getByLabel("Homework number"));
  await page.keyboard.type("17");
  await page.keyboard.press("Enter");
  await expectOpen(page, ["A", "C"]);

  await press(page.getByRole("textbox", { name: "Value" }));
  await page.keyboard.type("45");
  await press(button(page, "Check the value"));
  await expect(question(page, 1)).toContainText("Right");
  await press(page.getByRole("textbox", { name: "λ A" }));
  for (const price of ["0", "9", "2.5", "18", "7", "12"]) {
    await page.keyboard.type(price);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
  await expect(question(page, 2)).toContainText("Right");

  const verdict = question(page, 3).locator(".headline");
  await typeCut(page, "v >= 45 - 11yB - 18yD - 6yE");
  await expect(verdict).toContainText("Invalid");
  await expectOpen(page, ["A", "F"]);
  await expect(canvas(page)).toHaveAttribute("data-places", /Cut off/);
  await typeCut(page, "v >= 45 - 11yB - 18yD - 6yE - 14yF");
  await expect(verdict).toContainText("Valid and tight, but dominated");
  await expect(page.getByRole("group", { name: "A better cut" })).toContainText("75");
  await expectAccessible(page);
  await expectNoOverflow(page);
  // Not our cut: this one comes from a core point that is small at A, B and D.
  await typeCut(page, "v >= 98 - 41yA - 40yB - 12yC - 38yD - 34yE - 14yF");
  await expect(verdict).toHaveText(/Pareto-optimal$/);

  for (const site of ["A", "B"]) await press(page.getByRole("checkbox", { name: site, exact: true }));
  await press(button(page, "Check the design"));
  await expect(question(page, 4)).toContainText("Right");
}

async function walk(page, press, toggle) {
  await visit(page);
  await followALesson(page, press);
  await beTheMaster(page, press, toggle);
  await doHomework(page, press);
}

test.describe("on a phone", () => {
  test.use({ viewport: PHONE, hasTouch: true, isMobile: true });
  test("a student follows a lesson, plays the master and does homework 17", ({ page }) =>
    walk(page, (target) => target.tap(), tapNode));
});

test("on a laptop, a student follows a lesson, plays the master and does homework 17", ({ page }) =>
  walk(page, (target) => target.click(), clickNode));
