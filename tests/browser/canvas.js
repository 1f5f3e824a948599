// Finds things on the canvas, and works it with real pointer events.
import { button, expect } from "./page.js";

export const canvas = (page) => page.locator(".canvas canvas");

/** What the canvas shows once it is at rest. Points are in the page's coordinates. */
export async function picture(page) {
  await expect(page.locator(".canvas canvas[data-places]:not([data-drawing])")).toBeVisible();
  const places = JSON.parse(await canvas(page).getAttribute("data-places"));
  const box = await canvas(page).boundingBox();
  const onPage = (point) => point && { x: box.x + point[0], y: box.y + point[1] };
  const each = (named, convert) => Object.fromEntries(Object.entries(named).map(([id, it]) => [id, convert(it)]));
  return {
    nodes: each(places.nodes, onPage),
    arcs: each(places.arcs, onPage),
    sliders: each(places.sliders, (corners) => corners.map(onPage)),
    reach: onPage(places.reach),
    texts: places.texts,
  };
}

export const nodeAt = async (page, id) => (await picture(page)).nodes[id];
export const arcAt = async (page, id) => (await picture(page)).arcs[id];
export const texts = async (page) => (await picture(page)).texts;

/** The point at these shares of the canvas's width and height. */
export async function spot(page, across, down) {
  const box = await canvas(page).boundingBox();
  return { x: box.x + across * box.width, y: box.y + down * box.height };
}

export const click = (page, { x, y }) => page.mouse.click(x, y);
export const clickNode = async (page, id) => click(page, await nodeAt(page, id));
export const clickArc = async (page, id) => click(page, await arcAt(page, id));

export async function tapNode(page, id) {
  const { x, y } = await nodeAt(page, id);
  await page.touchscreen.tap(x, y);
}

export async function drag(page, from, to, steps = 3) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps });
  await page.mouse.up();
}

/** Adds a node at each pair of shares. On an empty canvas they are named A, B, C… */
export async function drawNodes(page, shares) {
  await button(page, "Node").click();
  for (const [across, down] of shares) await click(page, await spot(page, across, down));
}

/** Draws an arc, or with the tool "Flow" a flow, for each `[from, to]`. A third value is typed in. */
export async function drawArcs(page, pairs, tool = "Arc") {
  await button(page, tool).click();
  const { nodes } = await picture(page);
  for (const [from, to, value] of pairs) {
    await drag(page, nodes[from], nodes[to]);
    if (value !== undefined) await page.keyboard.type(`${value}\n`);
  }
}

export async function typeCost(page, id, cost) {
  const { x, y } = await arcAt(page, id);
  await page.mouse.dblclick(x, y);
  await page.getByLabel(`Cost of ${id}`).fill(String(cost));
  await page.keyboard.press("Enter");
}

/** Drags a site's or an arc's slider of the core point to a value from 0 to 1. */
export async function dragCorePoint(page, id, value) {
  const [start, end] = (await picture(page)).sliders[id];
  const at = (share) => ({ x: start.x + share * (end.x - start.x), y: (start.y + end.y) / 2 });
  await drag(page, at(value < 0.5 ? 0.9 : 0.1), at(value));
}
