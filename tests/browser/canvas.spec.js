import { readFileSync } from "node:fs";
import {
  canvas, clickArc, clickNode, drag, dragCorePoint, drawArcs, drawNodes, nodeAt, picture, spot, tapNode, texts, typeCost,
} from "./canvas.js";
import { button, downloaded, expect, expectAccessible, fromTopBar, openText, status, step, test, visit } from "./page.js";

async function exported(page, entry) {
  await fromTopBar(page, "Export");
  return readFileSync(await downloaded(page, () => button(page, entry).click()));
}

const problem = async (page) => JSON.parse(await exported(page, "Problem as JSON"));

async function blank(page, kind, rest = {}) {
  await visit(page);
  await openText(page, "blank.json", JSON.stringify({ version: 1, problem: kind, nodes: [], ...rest }));
  await expect.poll(async () => (await picture(page)).nodes).toEqual({});
}

/** Floyd and Warshall's distances over some of a problem's arcs. */
function distances({ nodes }, arcs) {
  const at = Object.fromEntries(nodes.map((node) => [node.id, node]));
  const table = Object.fromEntries(
    nodes.map((a) => [a.id, Object.fromEntries(nodes.map((b) => [b.id, a === b ? 0 : Infinity]))]),
  );
  for (const { from, to, cost } of arcs) {
    table[from][to] = table[to][from] = cost ?? Math.hypot(at[from].x - at[to].x, at[from].y - at[to].y);
  }
  for (const k in at) for (const i in at) for (const j in at) table[i][j] = Math.min(table[i][j], table[i][k] + table[k][j]);
  return table;
}

const subsets = (items) => items.reduce((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);

/** Steps to the end of the run, and returns the optimum with all that the picture said on the way. */
async function stepToOptimum(page) {
  const said = new Set();
  for (let steps = 0; steps < 200 && !(await status(page).textContent()).includes("Optimal"); steps++) {
    await step(page);
    (await texts(page)).forEach((text) => said.add(text));
  }
  await expect(status(page)).toContainText("Optimal");
  return { optimum: Number((await status(page).textContent()).match(/\d[\d.]*/)[0]), said };
}

test.use({ reducedMotion: "reduce" });

test("a network drawn with the pointer steps to the optimum that enumeration gives", async ({ page }) => {
  await visit(page);
  await fromTopBar(page, "Examples");
  await button(page, "New drawing").click();
  await drawNodes(page, [[0.15, 0.5], [0.35, 0.25], [0.4, 0.75], [0.6, 0.3], [0.65, 0.7], [0.85, 0.5]]);
  await drawArcs(page, [..."AB AC BC BD CE DE DF".split(" "), ["E", "F", 12]]);
  await button(page, "Select").click();
  await typeCost(page, "B-D", 7);
  const drawn = await problem(page);
  expect(drawn.arcs.map((arc) => arc.cost)).toEqual([...Array(3), 7, ...Array(3), 12]);

  const table = distances(drawn, drawn.arcs);
  const cost = (open) => sum(drawn.nodes, (node) => Math.min(...open.map((site) => table[site.id][node.id])));
  const best = Math.min(...subsets(drawn.nodes).filter((open) => open.length === drawn.problem.p).map(cost));
  expect((await stepToOptimum(page)).optimum).toBeCloseTo(best, 1);
});

test("a drawn design problem meets a feasibility cut on the way to its optimum", async ({ page }) => {
  await blank(page, { kind: "network-design" }, { fixed_cost_factor: 3 });
  await drawNodes(page, [[0.2, 0.5], [0.5, 0.25], [0.5, 0.75], [0.8, 0.5]]);
  await drawArcs(page, [["A", "B", 4], ["A", "C", 5], ["B", "C", 2], ["B", "D", 6], ["C", "D", 3]]);
  await drawArcs(page, [["A", "D", 4], ["B", "C", 2]], "Flow");
  await button(page, "Select").click();
  const drawn = await problem(page);
  expect(drawn.arcs.map((arc) => arc.cost)).toEqual([4, 5, 2, 6, 3]);
  expect(drawn.flows.map((flow) => flow.amount)).toEqual([4, 2]);

  const cost = (built) => {
    const table = distances(drawn, built);
    return sum(built, (arc) => 3 * arc.cost) + sum(drawn.flows, (flow) => flow.amount * table[flow.from][flow.to]);
  };
  const { optimum, said } = await stepToOptimum(page);
  expect(optimum).toBe(Math.min(...subsets(drawn.arcs).map(cost)));
  expect([...said]).toEqual(expect.arrayContaining(["cut set", "out of reach"]));
});

test("the keyboard alone draws, renames, moves and deletes", async ({ page }) => {
  await blank(page, { kind: "p-median", p: 1 });
  await button(page, "Select").focus();
  await page.keyboard.press("Shift+Tab");
  await expect(canvas(page)).toBeFocused();
  const press = async (keys) => {
    for (const key of keys.split(" ")) await page.keyboard.press(key);
  };
  await press("n Enter Enter Enter a Enter ArrowLeft Enter 7 Enter Enter ArrowLeft Enter 9 Enter v Enter");
  await page.keyboard.type("Quay\n");
  const before = await nodeAt(page, "Quay");
  await press("Shift+ArrowUp Shift+ArrowUp");
  expect((await nodeAt(page, "Quay")).y).toBeCloseTo(before.y - 24, -1);
  await expectAccessible(page);
  await press("ArrowRight Delete");
  const drawn = await problem(page);
  expect(drawn.nodes.map((node) => node.id)).toEqual(["Quay", "B", "C"]);
  expect(drawn.arcs).toEqual([{ from: "C", to: "B", cost: 7 }]);
});

test("a dragged node takes its neighborhood along, and one Undo brings both back", async ({ page }) => {
  await visit(page, "?example=ten-towns");
  await step(page, 3);
  await clickNode(page, "Glen");
  await page.keyboard.press("ArrowRight");
  await page.mouse.move(0, 0);
  const before = await picture(page);
  await drag(page, before.nodes.Glen, { x: before.nodes.Glen.x - 50, y: before.nodes.Glen.y - 20 }, 8);
  await expect.poll(async () => (await nodeAt(page, "Glen")).x).toBeCloseTo(before.nodes.Glen.x - 50, -1);
  const radius = (shown) => shown.find((text) => text.startsWith("λ ="));
  expect(radius(await texts(page))).not.toBe(radius(before.texts));
  await button(page, "Undo").click();
  await expect.poll(async () => (await texts(page)).sort()).toEqual(before.texts.sort());
});

test("dragging the core point gives another Pareto cut", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await step(page, 4);
  const coefficients = async () => (await texts(page)).filter((text) => text.startsWith("−")).sort();
  expect(await coefficients()).toEqual(["−10", "−10", "−10", "−10", "−5"]);
  await button(page, "Options").click();
  await page.getByLabel("Show the core point").check();
  await page.keyboard.press("Escape");
  await dragCorePoint(page, "2", 0.9);
  await expect.poll(coefficients).not.toEqual(["−10", "−10", "−10", "−10", "−5"]);
  const values = (await texts(page)).filter((text) => /^0\.\d+$/.test(text)).map(Number);
  expect(Math.max(...values)).toBeCloseTo(0.9, 1);
  expect(sum(values, (value) => value)).toBeCloseTo(2, 1);
});

test("δ dragged past the second open site is no longer tight", async ({ page }) => {
  await visit(page, "?example=ten-towns");
  await step(page, 12);
  const before = await picture(page);
  await drag(page, before.reach, before.nodes.Crane);
  expect(await texts(page)).not.toContain("no longer tight");
  await drag(page, (await picture(page)).reach, before.nodes.Dale);
  expect(await texts(page)).toEqual(expect.arrayContaining(["no longer tight", "second open site"]));
  await button(page, "Back to the rule's δ").click();
  expect((await texts(page)).sort()).toEqual(before.texts.sort());
});

test("the inspector edits one arc, and several nodes at once", async ({ page }) => {
  await visit(page, "?example=valley-roads");
  const [id] = Object.keys((await picture(page)).arcs);
  await clickArc(page, id);
  const inspector = page.getByRole("group", { name: "Selection" });
  await inspector.getByLabel("One-way").check();
  await inspector.getByLabel("Cost").fill("lots");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText('not "lots"');
  await expectAccessible(page);
  await button(page, "Parallel").click();
  await clickNode(page, "Dene");
  await page.keyboard.down("Shift");
  await clickNode(page, "Knoll");
  await page.keyboard.up("Shift");
  await inspector.getByLabel("Lock").selectOption("Open");
  const { nodes, arcs } = await problem(page);
  expect(nodes.filter((node) => node.state === "open").map((node) => node.id)).toEqual(["Dene", "Knoll"]);
  expect([arcs[0].directed, arcs.at(-1).from, arcs.at(-1).to]).toEqual([true, arcs[0].from, arcs[0].to]);
});

test("the picture, with its backdrop, and the mathematics are exported", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  const png = await exported(page, "Picture as PNG");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2700]);
  await page.getByLabel("Open file").setInputFiles({ name: "map.png", mimeType: "image/png", buffer: png });
  await expect(button(page, "Done")).toBeVisible();
  const before = (await problem(page)).backdrop;
  await drag(page, await spot(page, 0.5, 0.3), await spot(page, 0.55, 0.3));
  await button(page, "Done").click();
  expect((await problem(page)).backdrop.x).toBeGreaterThan(before.x);

  await step(page, 4);
  const read = (svg) => [...new DOMParser().parseFromString(svg, "image/svg+xml").querySelectorAll("text, image")]
    .map((element) => element.textContent || element.tagName);
  const inSvg = await page.evaluate(read, String(await exported(page, "Picture as SVG")));
  expect(inSvg).toEqual(expect.arrayContaining(["image", ...(await texts(page))]));
  expect(String(await exported(page, "Picture as TikZ"))).toContain(String.raw`{\ensuremath{-}10}`);
  expect(String(await exported(page, "Cut as LaTeX"))).toContain(String.raw`v \ge 27`);
  expect(String(await exported(page, "Master as LaTeX"))).toContain("27");
  expect(String(await exported(page, "Iterations as LaTeX"))).toContain(String.raw`\begin{tabular}`);
  await button(page, "Backdrop").click();
  await button(page, "Remove it").click();
  expect((await problem(page)).backdrop).toBeUndefined();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, deviceScaleFactor: 2 });

  test("a tap follows a customer, a pinch zooms, and the canvas is sharp", async ({ page }) => {
    await visit(page, "?example=ten-towns");
    await step(page, 3);
    await tapNode(page, "Elm");
    await expect(page.getByRole("group", { name: "Selection" }).getByLabel("Name")).toHaveValue("Elm");
    expect(await canvas(page).evaluate((element) => element.width)).toBe(780);

    const span = async () => (await nodeAt(page, "Ivel")).x - (await nodeAt(page, "Ashby")).x;
    const [before, { x, y }] = [await span(), await spot(page, 0.5, 0.6)];
    const session = await page.context().newCDPSession(page);
    for (const [type, gap] of [["touchStart", 30], ["touchMove", 45], ["touchMove", 60], ["touchEnd"]]) {
      const touchPoints = gap ? [-gap, gap].map((offset, id) => ({ id, x: x + offset, y })) : [];
      // Fingers that lift while moving start a fling, and Chromium spends the next tap on stopping it.
      if (type === "touchEnd") await page.waitForTimeout(200);
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    await expect.poll(span).toBeCloseTo(2 * before, 0);
    await button(page, "Fit").tap();
    await expect.poll(span).toBeCloseTo(before, 0);
  });
});
