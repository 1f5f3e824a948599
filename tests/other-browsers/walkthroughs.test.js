// The lecturer, the student and the analyst of tests/browser, in Firefox and WebKit. Pictures go to test-results/.
import assert from "node:assert/strict";
import { after, test } from "node:test";
import { By, Key } from "selenium-webdriver";
import { serve } from "../../scripts/static-server.mjs";
import { towns } from "../browser/towns.js";
import { BROWSERS, Browser, labelled, named, startingWith } from "./browser.js";

const site = await serve("dist");
after(site.close);

const [STATUS, CUT] = ["[role=status]", ".story-slot .formula"];

async function lecturer(page) {
  await page.open(`${site.url}?example=example-3-2&symbols=1`);
  await page.press("Standard", "Step", "Step", "Step", "Step");
  await page.sees(CUT, /≥\s*7/);
  for (const [rule, constant] of [["B", 9], ["C", 17], ["Pareto", 27]]) {
    await page.press(rule);
    await page.sees(CUT, new RegExp(`≥\\s*${constant}`));
  }
  const before = await page.text(CUT);
  await page.press("Options", labelled("Show the core point, to drag it"));
  await page.type(Key.ESCAPE);
  const [start, end] = await page.until(async () => (await page.picture()).sliders["2"], "a slider");
  await page.stroke(...[0.1, 0.9].map((share) => [start[0] + share * (end[0] - start[0]), (start[1] + end[1]) / 2]));
  await page.until(async () => (await page.text(CUT)) !== before, "another Pareto cut");

  await page.press("Examples", "New drawing", "Node");
  const { box } = await page.picture();
  for (const [across, down] of [[0.15, 0.5], [0.35, 0.25], [0.35, 0.75], [0.65, 0.25], [0.65, 0.75], [0.85, 0.5]]) {
    await page.stroke([across * box.width, down * box.height]);
  }
  await page.press("Arc");
  const { nodes } = await page.picture();
  for (const [from, to] of ["AB", "AC", "BC", "CE", "DE", "DF", "EF", "BD"]) await page.stroke(nodes[from], nodes[to]);
  await page.type("12.5", Key.ENTER);
  await page.until(async () => (await page.picture()).texts.includes("12.5"), "the typed cost");
  assert.equal(Object.keys((await page.picture()).arcs).length, 8);
  await page.press("Select", "Step", "Step", "Step", "Step");
  await page.command("View Race");
  await page.sees("[role=tabpanel] table", /Pareto/);

  await page.press("Copy as LaTeX");
  await page.clipboard(/\\ge/);
  await page.press("Export", "Copy Picture as SVG");
  await page.clipboard(/<svg/);
  const cut = await page.text(CUT);
  await page.press("Share", "Copy link");
  await page.open(await page.clipboard(/#v1\./));
  assert.equal(await page.sees(CUT, /≥/), cut);
}

async function student(page) {
  await page.open(`${site.url}?lesson=2`);
  await page.fill(labelled("Your prediction"), "7");
  await page.sees("[aria-label=Lesson]", /Right: 7\./);
  while (!(await page.visible(named("Next lesson")))) {
    const before = await page.text("[aria-label=Lesson]");
    await page.type(Key.PAGE_DOWN);
    await page.until(async () => (await page.text("[aria-label=Lesson]")) !== before, "the lesson go on");
  }

  await page.open(`${site.url}?example=example-3-2&symbols=1&step=1`);
  await page.press("Options", startingWith("Be the master"));
  for (const id of ["3", "5"]) await page.stroke((await page.picture()).nodes[id]);
  await page.press("Price this design");
  await page.sees(STATUS, /12/);

  await page.open(`${site.url}?homework=17`);
  for (const [cut, verdict] of [
    ["v >= 45 - 11yB - 18yD - 6yE", /Invalid/],
    ["v >= 45 - 11yB - 18yD - 6yE - 14yF", /dominated/],
    ["v >= 98 - 41yA - 40yB - 12yC - 38yD - 34yE - 14yF", /Pareto-optimal$/],
  ]) {
    await page.fill(labelled("Your cut"), cut);
    await page.sees(".panel .headline", verdict);
  }
}

async function analyst(page) {
  await page.open(site.url);
  const german = (number) => number.toLocaleString("de-DE", { maximumFractionDigits: 4 });
  const line = (town) => [town.name, ...[town.latitude, town.longitude, town.population].map(german)].join(";");
  await page.copy(["Name;Latitude;Longitude;Population", ...towns(200).map(line)].join("\n"));
  await page.control("v");
  await page.sees("dialog[open]", /200 customers/);
  await page.press("Open", "Solve");
  await page.sees(STATUS, /Optimal/);

  await page.press("Data", By.id("cell-2-0"));
  await page.control("c");
  await page.clipboard(/^Town 3\s*$/);
  await page.press("Ask");
  await page.until(async () => (await page.driver.findElements(By.css(".ask tbody tr"))).length >= 12, "cost against p");

  const verdict = await page.text(STATUS);
  await page.driver.navigate().refresh();
  await page.until(async () => (await page.text(STATUS)) === verdict, "the result after a reload");
}

for (const browser of Object.keys(BROWSERS)) {
  for (const walk of [lecturer, student, analyst]) {
    test(`the ${walk.name} in ${browser}`, async () => {
      const page = await Browser.start(browser);
      try {
        await walk(page);
      } finally {
        await page.photograph(`${browser}-${walk.name}`).finally(() => page.stop());
      }
    });
  }
}
