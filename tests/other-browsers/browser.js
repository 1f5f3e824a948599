// Drives an installed browser over WebDriver, with real pointer and key events.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { Builder, By, Key, error } from "selenium-webdriver";
import { waitForServer } from "selenium-webdriver/http/util.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";

const PATIENCE = 60_000;
const pathOf = (program) => execFileSync("which", [program], { encoding: "utf8" }).trim();

export const BROWSERS = {
  Firefox: () => ["geckodriver", { browserName: "firefox", "moz:firefoxOptions": { binary: pathOf("firefox-esr") } }],
  WebKit: () => ["WebKitWebDriver", { browserName: "MiniBrowser" }],
};

export const named = (name) => By.xpath(`//button[normalize-space()="${name}" or @aria-label="${name}"]`);
export const startingWith = (words) => By.xpath(`//button[starts-with(normalize-space(), "${words}")]`);
export const labelled = (label) =>
  By.xpath(`//*[@aria-label="${label}"] | //label[normalize-space(text())="${label}" or normalize-space()="${label}"]//input`);

export class Browser {
  static async start(name) {
    const [program, capabilities] = BROWSERS[name]();
    const port = await findFreePort("127.0.0.1");
    const [server, url] = [spawn(program, [`--port=${port}`], { stdio: "ignore" }), `http://127.0.0.1:${port}`];
    await waitForServer(url, PATIENCE);
    const driver = await new Builder().usingServer(url).withCapabilities(capabilities).build();
    await driver.manage().window().setRect({ width: 1366, height: 860 });
    return Object.assign(new Browser(), { driver, server });
  }

  async stop() {
    await this.driver.quit().finally(() => this.server.kill());
  }

  async open(address) {
    await this.driver.get("about:blank");
    await this.driver.get(address);
    await this.find(labelled("Explanation"));
  }

  /** Waits until `look` gives something. An element that the page has just replaced is not yet that. */
  until(look, what) {
    const settled = () => look().catch((fault) => (fault instanceof error.StaleElementReferenceError ? null : Promise.reject(fault)));
    return this.driver.wait(settled, PATIENCE, `Never saw ${what}`, 50);
  }

  async visible(locator) {
    const all = await this.driver.findElements(typeof locator === "string" ? By.css(locator) : locator);
    for (const element of all) if (await element.isDisplayed()) return element;
  }

  find(locator) {
    return this.until(() => this.visible(locator), locator);
  }

  async press(...targets) {
    for (const target of targets) await (await this.find(typeof target === "string" ? named(target) : target)).click();
  }

  async text(selector) {
    return this.driver.executeScript("return document.querySelector(arguments[0])?.textContent ?? ''", selector);
  }

  /** Waits for text that matches, and gives it. */
  sees(selector, pattern) {
    const look = () => this.text(selector).then((text) => pattern.test(text) && text);
    return this.until(look, `${pattern} in ${selector}`);
  }

  type(...keys) {
    return this.driver.actions().sendKeys(...keys).perform();
  }

  control(key) {
    return this.driver.actions().keyDown(Key.CONTROL).sendKeys(key).keyUp(Key.CONTROL).perform();
  }

  async fill(locator, text) {
    await this.press(locator);
    await this.control("a");
    await this.type(text, Key.ENTER);
  }

  async command(words) {
    await this.control("k");
    await this.fill(labelled("Command"), words);
  }

  /** Runs `use` with a field of its own, through which text enters and leaves the system's clipboard. */
  async withField(text, use) {
    const add = `const field = document.createElement("textarea");
      field.style = "position: fixed; top: 0; z-index: 99";
      field.value = arguments[0];
      (document.querySelector("dialog[open]") ?? document.body).append(field);
      field.focus();
      field.select();
      return field;`;
    const field = await this.driver.executeScript(add, text);
    await use();
    return this.driver.executeScript("arguments[0].remove(); return arguments[0].value", field);
  }

  copy(text) {
    return this.withField(text, () => this.control("c"));
  }

  clipboard(pattern) {
    const look = () => this.withField("", () => this.control("v")).then((text) => pattern.test(text) && text);
    return this.until(look, `${pattern} on the clipboard`);
  }

  /** The canvas at rest: its box, and where its nodes, arcs and sliders are within it. */
  async picture() {
    const canvas = await this.find(".canvas canvas[data-places]:not([data-drawing])");
    return { box: await canvas.getRect(), ...JSON.parse(await canvas.getAttribute("data-places")) };
  }

  /** Presses at the first point of the canvas and lets go at the last. */
  async stroke(...points) {
    const { box } = await this.picture();
    const [first, ...rest] = points.map(([x, y]) => ({ x: Math.round(box.x + x), y: Math.round(box.y + y), duration: 40 }));
    await rest.reduce((actions, to) => actions.move(to), this.driver.actions().move(first).press()).release().perform();
  }

  async photograph(name) {
    mkdirSync("test-results", { recursive: true });
    writeFileSync(`test-results/${name}.png`, await this.driver.takeScreenshot(), "base64");
  }
}
