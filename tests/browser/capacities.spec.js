// Depots that fill up, from two pasted tables to the toll in a cut.
import { texts } from "./canvas.js";
import { button, expect, expectAccessible, status, step, test, visit } from "./page.js";
import { accept, paste, review } from "./tables.js";

const DEPOTS = "Depot\tx\ty\tCapacity\tFixed cost\nWest\t0\t0\t30\t10\nEast\t10\t0\t50\t10";
const TOWNS = "Town\tx\ty\tDemand\nAsh\t1\t0\t20\nElm\t4\t0\t20";

test("a full depot splits a town, and charges a toll", async ({ page }) => {
  await visit(page);
  await paste(page, `${DEPOTS}\n\n${TOWNS}`);
  await expect(review(page)).toContainText("2 sites with fixed costs and capacities, 2 customers, total demand 40");
  await accept(page);
  await button(page, "Learn").click();
  await step(page, 2);
  // Ten of Elm's pallets travel 6 in place of 4.
  await expect.poll(() => texts(page)).toEqual(expect.arrayContaining(["30 of 30", "10 of 50", "toll 2"]));
  await expect(page.locator(".story")).toContainText("One more unit of capacity at West would save 2");
  await expectAccessible(page);
  await button(page, "Solve").click();
  await expect(status(page)).toHaveText(/Optimal\D*140\b/);
  await page.getByLabel("Capacities", { exact: true }).uncheck();
  await expect(status(page)).toHaveText(/Optimal\D*110\b/);
});
