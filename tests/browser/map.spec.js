import { readFileSync } from "node:fs";
import { canvas, picture, texts } from "./canvas.js";
import { button, downloaded, expect, fromTopBar, openText, status, test, visit } from "./page.js";
import { towns } from "./towns.js";

const CREDIT = "Map: Natural Earth";
const SEA = { light: "235,239,244", dark: "9,12,18" };

async function open(page, nodes, p) {
  await visit(page);
  await openText(page, "towns.json", JSON.stringify({ version: 1, problem: { kind: "p-median", p }, distance: "great-circle", nodes }));
  await expect.poll(() => texts(page)).toContain(CREDIT);
}

async function exported(page, entry) {
  await fromTopBar(page, "Export");
  return readFileSync(await downloaded(page, () => button(page, entry).click()));
}

/** The colour on the canvas at a share of the way from one node to another. */
async function colourBetween(page, from, to, share) {
  const [{ nodes }, box] = [await picture(page), await canvas(page).boundingBox()];
  const [x, y] = ["x", "y"].map((axis) => nodes[from][axis] + share * (nodes[to][axis] - nodes[from][axis]) - box[axis]);
  return canvas(page).evaluate((it, [x, y]) => it.getContext("2d").getImageData(x, y, 1, 1).data.slice(0, 3).join(), [x, y]);
}

test("the outlines are fetched only for a map, and can be switched off", async ({ page }) => {
  const fetched = [];
  page.on("request", (request) => request.url().includes("outlines") && fetched.push(request.url()));
  await visit(page, "?example=ten-towns");
  await picture(page);
  expect(fetched).toEqual([]);
  await visit(page, "?example=capitals");
  expect(await texts(page)).toContain(CREDIT);
  expect(fetched).toHaveLength(1);
  expect(String(await exported(page, "Picture as SVG"))).toContain("fill:#ebeff4");
  await page.getByLabel("Map", { exact: true }).uncheck();
  await expect.poll(() => texts(page)).not.toContain(CREDIT);
  expect(String(await exported(page, "Picture as SVG"))).not.toContain("fill:#ebeff4");
  await page.reload();
  await expect(page.getByLabel("Map", { exact: true })).not.toBeChecked();
});

for (const colorScheme of ["light", "dark"]) {
  test(`land and sea are in their places across the 180th meridian, in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    const places = [["Yakutsk", 129.7, 62], ["Magadan", 150.8, 59.6], ["Adak", -176.6, 51.9], ["Bethel", -161.8, 60.8], ["Fairbanks", -147.7, 64.8]];
    await open(page, places.map(([id, x, y]) => ({ id, x, y })), 2);
    const isSea = async (from, to) => (await colourBetween(page, from, to, 0.6)) === SEA[colorScheme];
    expect([await isSea("Yakutsk", "Magadan"), await isSea("Magadan", "Adak"), await isSea("Bethel", "Fairbanks")]).toEqual([false, true, false]);
  });
}

test("a map that can't be fetched is said to be missing, and comes when it is asked for again", async ({ page }) => {
  await page.route("**/outlines.bin*", (route) => route.abort(), { times: 1 });
  await visit(page, "?example=capitals");
  await expect(page.getByText("The map could not be loaded")).toBeVisible();
  await page.getByLabel("Map", { exact: true }).check();
  await expect.poll(() => texts(page)).toContain(CREDIT);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 } });

  test("all of 21 depots among 200 towns are named, in an export too", async ({ page }) => {
    const nodes = towns(200).map(({ name, longitude, latitude }, index) => ({ id: name, x: longitude, y: latitude, site: index < 21 }));
    await open(page, nodes, 21);
    await button(page, "Solve").click();
    await expect(status(page)).toContainText("Optimal");
    const depots = nodes.slice(0, 21).map((node) => node.id);
    expect(await texts(page)).toEqual(expect.arrayContaining(depots));
    const svg = String(await exported(page, "Picture as SVG"));
    expect(depots.filter((name) => !svg.includes(`>${name}<`))).toEqual([]);
  });
});
