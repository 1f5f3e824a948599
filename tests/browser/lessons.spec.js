import { readFileSync, readdirSync } from "node:fs";
import { button, expect, expectAccessible, fromTopBar, root, status, test, visit } from "./page.js";

const card = (page) => page.getByRole("region", { name: "Lesson" });
const lessons = readdirSync(`${root}www/lessons`).map((name) => readFileSync(`${root}www/lessons/${name}`, "utf8"));

async function begin(page, number) {
  await fromTopBar(page, "Lessons");
  await page.getByRole("button", { name: new RegExp(`^${number}\\. `) }).click();
}

async function load(page, text) {
  await fromTopBar(page, "Lessons");
  const file = { name: "mine.md", mimeType: "text/markdown", buffer: Buffer.from(text) };
  await page.getByLabel("Load your own lesson").setInputFiles(file);
}

test("a clicker plays every lesson to its end", async ({ page }) => {
  await visit(page);
  await begin(page, 1);
  for (const [index, lesson] of lessons.entries()) {
    const pages = lesson.split("\n## ").slice(1);
    for (const [number, text] of pages.entries()) {
      if (number > 0) await page.keyboard.press("PageDown");
      await expect(card(page).getByRole("heading")).toHaveText(text.split("\n")[0]);
      for (const [half, passage] of text.split("```ask").entries()) {
        if (half > 0) {
          await page.keyboard.press("PageDown");
          await expect(card(page)).toContainText("The answer is");
        }
        const [, iteration, name] = passage.match(/^step: (\d+) (\w+)$/m) ?? [];
        const step = ["propose", "price", "duals", "cut"].indexOf(name) + 1;
        if (iteration) await expect(page.locator(".story")).toContainText(`Iteration ${iteration} · step ${step} of 4`);
        if (/^step: end$/m.test(passage)) await expect(status(page)).toContainText("Optimal");
        await expect(button(page, "Restore this page's picture")).toHaveCount(0);
      }
    }
    await button(page, index + 1 < lessons.length ? "Next lesson" : "Finish").click();
  }
  await expect(card(page)).toHaveCount(0);
});

test("a student on a phone predicts, strays and comes back", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await visit(page);
  await begin(page, 2);
  await page.getByLabel("Your prediction").fill("seven");
  await button(page, "Check it").click();
  await expect(page.getByRole("alert")).toContainText('must be a number, not "seven"');
  await page.getByLabel("Your prediction").fill("7");
  await page.keyboard.press("Enter");
  await expect(card(page)).toContainText("Right: 7.");
  await expectAccessible(page);

  await page.getByLabel("p =").fill("3");
  await page.keyboard.press("Enter");
  await button(page, "Restore this page's picture").click();
  await expect(page.locator(".story")).toContainText("step 2 of 4");
  await button(page, "Next").click();
  await button(page, "Next").click();
  await page.getByLabel("Your prediction").fill("1");
  await button(page, "Check it").click();
  await expect(card(page)).toContainText("You said 1. The answer is −1.");
  await page.keyboard.press("PageUp");
  await expect(button(page, "Reveal")).toBeVisible();
  expect(await page.locator(".panel").evaluate((panel) => panel.scrollWidth - panel.clientWidth)).toBe(0);
});

test("a lecturer's own lesson is checked, and its HTML stays text", async ({ page }) => {
  const own = (rule) => `# Mine\n\n## Cost\n\n\`\`\`show\nexample: example-3-2\nrule: ${rule}\nstep: 1 cut\n\`\`\`\n
It costs \`= cost\`. <img src=x onerror=alert(1)> [More](javascript:alert(1))\n`;
  await visit(page);
  await load(page, own("best"));
  await expect(page.getByRole("alert")).toContainText('Line 7: "best" won\'t do for rule');
  await load(page, own("b"));
  await expect(card(page)).toContainText("It costs 7. <img src=x onerror=alert(1)> More (javascript:alert(1))");
  await expect(card(page).locator("img, a")).toHaveCount(0);
  await button(page, "Finish").click();
  await expect(button(page, "B")).toHaveAttribute("aria-pressed", "true");
});
