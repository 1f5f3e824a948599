// Keys and typed text go where they were meant to, and an edit says what else it changed.
import { readFileSync } from "node:fs";
import { canvas, click, clickNode, drag, drawArcs, drawNodes, nodeAt, picture, spot } from "./canvas.js";
import { button, downloaded, expect, fromTopBar, openText, showView, status, test, visit } from "./page.js";
import { accept, cell, fill, paste, review } from "./tables.js";

test.use({ reducedMotion: "reduce" });

async function problem(page) {
  await fromTopBar(page, "Export");
  return JSON.parse(readFileSync(await downloaded(page, () => button(page, "Problem as JSON").click()), "utf8"));
}

const names = async (page) => Object.keys((await picture(page)).nodes);
const note = (page) => page.locator(".message.note");
const story = (page) => page.locator(".panel [aria-live]").first();
const CORNERS = [["A", 0, 0], ["B", 10, 0], ["C", 10, 8], ["D", 0, 8]].map(([id, x, y]) => ({ id, x, y }));

async function open(page, kind, rest = {}) {
  const nodes = rest.nodes ?? CORNERS;
  await visit(page);
  await openText(page, "given.json", JSON.stringify({ version: 1, problem: kind, nodes, ...rest }));
  await expect.poll(() => names(page)).toEqual(nodes.map((node) => node.id));
}

async function switchKind(page, name) {
  await page.getByRole("group", { name: "Problem" }).getByRole("button").first().click();
  await page.getByRole("button", { name: new RegExp(`^${name} ?[A-Z]`) }).click();
}

test("a cost typed after drawing an arc goes to that arc, whatever it begins with", async ({ page }) => {
  await open(page, { kind: "p-median", p: 1 });
  await drawArcs(page, [["A", "B", "0.5"], ["B", "C", ".5"], ["C", "D", "0"], ["D", "A", "-3"]]);
  await expect(page.getByRole("alert")).toContainText("can't be negative");
  const { arcs, nodes } = await problem(page);
  expect(arcs.map((arc) => arc.cost)).toEqual([0.5, 0.5, 0, undefined]);
  expect(nodes).toEqual(CORNERS);
});

test("a word typed after placing a node is its name", async ({ page }) => {
  await open(page, { kind: "p-median", p: 1 }, { nodes: [] });
  for (const [name, across] of [["Paris", 0.3], ["athens", 0.6]]) {
    await click(page, await spot(page, across, 0.5));
    await page.keyboard.type(`${name}\n`);
  }
  expect(await names(page)).toEqual(["Paris", "athens"]);
  await expect(button(page, "Node")).toHaveAttribute("aria-pressed", "true");
  await expect(page.locator(".presenting")).toHaveCount(0);
});

test("Ctrl+Z in a field undoes the edit that it made", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await page.getByLabel("p =").focus();
  await page.keyboard.type("3\n");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.getByLabel("p =")).toHaveValue("2");
  expect((await problem(page)).problem.p).toBe(2);
});

test("Page Down steps from a drop-down and from a field", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await clickNode(page, "1");
  await page.getByLabel("Lock").focus();
  await page.keyboard.press("PageDown");
  await expect(story(page)).toContainText("step 1 of 4");
  await expect(page.getByLabel("Lock")).toHaveValue("Free");
  await showView(page, "Check a cut");
  await page.getByLabel("Your cut", { exact: true }).fill("v >= 1");
  await page.keyboard.press("PageDown");
  await expect(story(page)).toContainText("step 2 of 4");
});

test("Page Down gives no answer away in homework", async ({ page }) => {
  await page.goto("./?homework=17");
  const before = await picture(page);
  for (const key of ["PageDown", "PageDown", "End"]) await page.keyboard.press(key);
  expect((await picture(page)).texts).toEqual(before.texts);
});

test("cells that were imported mean the same when they are pasted or typed", async ({ page }) => {
  const rows = ["Neustadt;51,8603;12,5052;228.351", "Altdorf;50,1204;11,2501;45.200"];
  await visit(page);
  await paste(page, `name;lat;lon;population\n${rows.join("\n")}`);
  await accept(page);
  await showView(page, "Data");
  await cell(page, 0, 0).click();
  await paste(page, `${rows[1].replace("45.200", "46.100")}\n${rows[0]}`);
  await expect(cell(page, 1, 3)).toHaveText("46100");
  await cell(page, 0, 3).click();
  await page.keyboard.type("228.351\n");
  await page.getByRole("group", { name: "Selection" }).getByLabel("Demand").fill("47.300");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText('write "47.300" as 47300 or as 47.3000');
  const { nodes } = await problem(page);
  expect(nodes.map(({ id, y, demand }) => [id, y, demand])).toEqual([["Neustadt", 51.8603, 228351], ["Altdorf", 50.1204, 46100]]);
});

test("a selection is copied, cut, pasted and duplicated with its arcs", async ({ page }) => {
  await open(page, { kind: "network-design" }, { arcs: [{ from: "A", to: "B", cost: 7 }, { from: "B", to: "C" }] });
  await clickNode(page, "A");
  await page.keyboard.down("Shift");
  await clickNode(page, "B");
  await page.keyboard.up("Shift");
  for (const key of "cvd") await page.keyboard.press(`ControlOrMeta+${key}`);
  await expect.poll(() => names(page)).toEqual([..."ABCDEFGH"]);
  await page.keyboard.press("ControlOrMeta+x");
  await expect.poll(() => names(page)).toEqual([..."ABCDEF"]);
  await page.keyboard.press("ControlOrMeta+v");
  await expect.poll(() => names(page)).toEqual([..."ABCDEFGH"]);
  expect((await problem(page)).arcs.slice(2)).toEqual([{ from: "E", to: "F", cost: 7 }, { from: "G", to: "H", cost: 7 }]);
});

test("a rule asks whether a figure is a node, and takes a road from either end", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await showView(page, "Data");
  await button(page, "Rules (0)").click();
  await fill(page, "New rule", "1 + 2 <= 3 + 1");
  await expect(page.getByRole("alert")).toContainText("Is 1 a node or a number");
  await switchKind(page, "Network design");
  await page.getByLabel("New rule").fill("2-1 only if 3-1");
  await button(page, "Add rule").click();
  await expect(cell(page, 0, 0)).toHaveText("1-2 only if 1-3");
  await expect(page.getByLabel("New rule")).toBeFocused();
});

test("the second half of a double click does not press what took the first one's place", async ({ page }) => {
  await visit(page);
  await fromTopBar(page, "Lessons");
  await page.getByRole("button", { name: /^3\. / }).click();
  const lesson = page.getByRole("region", { name: "Lesson" });
  await expect(lesson).toContainText("1 of");
  const reveal = button(page, "Reveal");
  if (await reveal.count()) await reveal.click();
  await button(page, "Next").dblclick({ delay: 60 });
  await expect(lesson).toContainText("2 of");
  await expect(reveal).toBeVisible();
});

test("the focus shows on the drawing, and is kept when its button goes", async ({ page }) => {
  await visit(page, "?example=ten-towns");
  await page.getByLabel("p =").focus();
  while (!(await canvas(page).evaluate((it) => it === document.activeElement))) await page.keyboard.press("Tab");
  for (const key of ["Escape", "ArrowRight"]) await page.keyboard.press(key);
  await expect(canvas(page)).toHaveCSS("outline-width", "2px");
  await clickNode(page, "Elm");
  await button(page, "Delete").press("Enter");
  await expect(canvas(page)).toBeFocused();
  await showView(page, "Ask");
  await button(page, "What if").click();
  await button(page, "Change the design").click();
  await button(page, "Done").press("Enter");
  await expect(canvas(page)).toBeFocused();
});

test("Solve does not stop the run that leaving a cell has just begun", async ({ page }) => {
  await visit(page, "?example=ten-towns");
  await button(page, "Solve").click();
  await expect(status(page)).toContainText("Optimal");
  await showView(page, "Data");
  await cell(page, 0, 3).click();
  await page.keyboard.type("77");
  // The solver hears nothing until the click is over, as if the problem were large.
  await page.evaluate(() => {
    const [post, held] = [Worker.prototype.postMessage, []];
    Worker.prototype.postMessage = function (...message) {
      held.push(() => post.apply(this, message));
    };
    addEventListener("mouseup", () => setTimeout(() => {
      Worker.prototype.postMessage = post;
      held.forEach((send) => send());
    }), { once: true });
  });
  await button(page, "Solve").click({ delay: 150 });
  await expect(cell(page, 0, 3)).toHaveText("77");
  await expect(status(page)).toContainText("Optimal");
});

test("roads that were drawn for break-bulk count for the p-median too", async ({ page }) => {
  await visit(page);
  await fromTopBar(page, "Examples");
  await button(page, "New drawing").click();
  await switchKind(page, "Break-bulk");
  await drawNodes(page, [[0.2, 0.5], [0.4, 0.3], [0.7, 0.3], [0.8, 0.6], [0.45, 0.75]]);
  await drawArcs(page, ["AB4", "BC3", "CD5", "DE4", "EA6", "BE2"]);
  await switchKind(page, "p-median");
  await expect(note(page)).toContainText("travel along the arcs");
  await fill(page, "p =", "2");
  await button(page, "Solve").click();
  await expect(status(page)).toContainText(/Optimal.* 9\b/);
});

test("a budget comes back with its kind", async ({ page }) => {
  await visit(page, "?example=example-3-2");
  await switchKind(page, "Optimal network");
  await fill(page, "Budget", "123");
  await switchKind(page, "Network design");
  await switchKind(page, "Optimal network");
  await expect(page.getByLabel("Budget")).toHaveValue("123");
});

test("roads dropped on the open dialog join the towns that are in it", async ({ page }) => {
  const drop = (name, text) => page.evaluate(([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    (document.querySelector("dialog") ?? document.body).dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  }, [name, text]);
  await visit(page);
  await drop("towns.csv", "name,x,y,demand\nA,0,0,5\nB,4,0,6\nC,4,3,7");
  await expect(review(page)).toContainText("towns.csv");
  await drop("roads.csv", "from,to,cost\nA,B,4\nB,C,3");
  await expect(review(page)).toContainText("roads.csv");
  await accept(page);
  const { nodes, arcs } = await problem(page);
  expect([nodes.map((node) => node.demand), arcs.length]).toEqual([[5, 6, 7], 2]);
});

test("the selection stays on its node through an undo", async ({ page }) => {
  await open(page, { kind: "p-median", p: 1 });
  await clickNode(page, "A");
  await page.keyboard.press("Delete");
  await clickNode(page, "C");
  for (const key of ["ControlOrMeta+z", "Delete"]) await page.keyboard.press(key);
  expect(await names(page)).toEqual(["A", "B", "D"]);
});

test("drawing a thing twice selects it, and what goes with a node is said", async ({ page }) => {
  const arcs = [..."AB BC CD".split(" ")].map(([from, to]) => ({ from, to }));
  const rules = [{ terms: { "A-B": 1, "C-D": 1 }, op: ">=", rhs: 1 }];
  await open(page, { kind: "network-design" }, { arcs, rules, flows: [{ from: "A", to: "D" }] });
  await drawArcs(page, [["B", "A"]]);
  await expect(note(page)).toContainText("A-B is there already");
  await drawArcs(page, [["A", "D"]], "Flow");
  await expect(note(page)).toContainText("A → D is there already");
  expect(await problem(page)).toMatchObject({ arcs, flows: [{ amount: 1 }] });
  await button(page, "Erase").click();
  await clickNode(page, "D");
  await expect(note(page)).toContainText("1 arc and 1 flow went with D. The rule “at least 1 of A-B, C-D” is now “at least 1 of A-B”.");
});

test("using a factor of 0 says that the fixed costs are gone", async ({ page }) => {
  await open(page, { kind: "plant-location" }, { distance: "euclidean", nodes: CORNERS.map((node) => ({ ...node, fixed_cost: 9 })) });
  await showView(page, "Ask");
  await page.getByLabel("Against", { exact: true }).selectOption("factor on fixed costs");
  await page.getByRole("button", { name: /^Show .* 0$/ }).click();
  await page.getByRole("button", { name: /^Use / }).click();
  await expect(note(page)).toContainText("All 4 fixed costs are now 0");
});

test("a note keeps off the drawing", async ({ page }) => {
  await open(page, { kind: "p-median", p: 1 }, { nodes: [], distance: "euclidean" });
  await drawNodes(page, [[0.5, 0.13], [0.3, 0.6], [0.7, 0.6]]);
  await drawArcs(page, ["BC"]);
  const [said, drawing] = [await note(page).boundingBox(), await canvas(page).boundingBox()];
  expect(said.x).toBeGreaterThanOrEqual(drawing.x + drawing.width);
  await drag(page, await nodeAt(page, "A"), await nodeAt(page, "B"));
  expect(Object.keys((await picture(page)).arcs)).toEqual(["B-C", "A-B"]);
});

test("arcs that a box selects with their nodes can be priced and locked", async ({ page }) => {
  await open(page, { kind: "break-bulk" }, { arcs: ["AB", "BC", "CD"].map(([from, to]) => ({ from, to })) });
  const { A, B } = (await picture(page)).nodes;
  await page.keyboard.down("Shift");
  await drag(page, { x: A.x - 30, y: A.y - 30 }, { x: B.x + 30, y: B.y + 30 });
  await page.keyboard.up("Shift");
  const arcs = page.getByRole("group", { name: "Arcs" });
  await arcs.getByLabel("Cost", { exact: true }).fill("4");
  await page.keyboard.press("Enter");
  await arcs.getByLabel("Lock").selectOption("Closed");
  expect((await problem(page)).arcs.slice(0, 2)).toEqual([{ from: "A", to: "B", cost: 4, state: "closed" }, { from: "B", to: "C" }]);
});
