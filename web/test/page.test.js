// The page in headless Chromium. `.ci/web` builds the site and runs this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { EXAMPLES, RASTERLAB, SITE, canvasPixels, countPixels, launch, nextFrames, render, serve } from "./browser.js";

const RED = 0xff0000;
const ORANGE = 0xff9f1c;
const SKY = 0x4cb8ff;
const CORAL = 0xff6b6b;

let site;
let browser;
let complaints;

before(async () => {
  site = await serve();
  browser = await launch();
});

afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  assert.deepEqual(complaints ?? [], []);
});

after(async () => {
  await browser.close();
  site.server.close();
});

async function open(address, device = {}) {
  const context = await browser.newContext({ viewport: { width: 1200, height: 760 }, ...device });
  const page = await context.newPage();
  complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("response", (response) => response.ok() || complaints.push(response.url()));
  page.on("request", (request) => request.url().startsWith(site.url) || complaints.push(request.url()));
  await page.goto(`${site.url}#${address}`);
  await page.locator("#status").waitFor({ state: "hidden" });
  return page;
}

async function press(page, keys) {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
}

async function hideBars(page) {
  await page.locator("canvas").focus();
  await press(page, "h h");
  await page.locator("nav").waitFor({ state: "hidden" });
}

async function expectPicture(page, expected, what) {
  const shown = await canvasPixels(page, expected);
  assert.ok(shown.rgb.equals(expected.rgb), `the canvas differs from render's picture: ${what}`);
}

function expectAddress(page, address) {
  return page.waitForFunction((address) => location.hash.slice(1) === address, address);
}

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, [name, [...bytes]]);
  await page.dispatchEvent("canvas", "drop", { dataTransfer });
}

const showsFile = (page, name) => page.waitForFunction((name) => document.title.includes(name), name);

test("the site is under 5 MB", () => {
  const sizes = readdirSync(SITE).map((name) => statSync(`${SITE}/${name}`).size);
  assert.ok(sizes.reduce((sum, size) => sum + size) < 5_000_000);
});

test("each demo has render's pixels, at the device's pixel ratio", async () => {
  const list = execFileSync(RASTERLAB, ["list"], { encoding: "utf8" });
  const demos = list.split("\n\n")[0].split("\n").slice(1).map((row) => row.trim().split(" ")[0]);
  assert.ok(demos.length >= 10);
  for (const demo of demos) {
    const page = await open(`demo=${demo}&frame=77`, { viewport: { width: 500, height: 300 }, deviceScaleFactor: 2 });
    const call = [demo, "--frame", "77", "--size", "1000x600"];
    await hideBars(page);
    await expectPicture(page, render(call), demo);
    await press(page, "e l l l l f f c");
    await page.waitForFunction(() => location.hash.includes("circle="));
    const chosen = new URLSearchParams(await page.evaluate(() => location.hash.slice(1)));
    const options = ["line", "circle", "fill"].flatMap((family) => [`--${family}`, chosen.get(family)]);
    await expectPicture(page, render([...call, "--antialias", ...options]), `${demo} ${options}`);
    await page.context().close();
  }
});

test("keys choose the demo and the algorithm, and the address follows", async () => {
  const page = await open("frame=5");
  await press(page, "9 d Minus Period");
  await page.waitForFunction(() => /^#demo=duel&count=\d+&frame=6&line=dda$/.test(location.hash));
  assert.equal(await page.title(), "rasterlab - duel - dda");
  await page.dispatchEvent("canvas", "keydown", { key: "é", code: "Digit2" });
  await press(page, "Control+b");
  await expectAddress(page, "demo=lines&frame=6&line=dda");
});

test("a link opens a lesson on its numbers, at its step", async () => {
  const page = await open("lesson=line+5+8+9+11&line=dda");
  await press(page, "b ArrowRight ArrowRight");
  await expectAddress(page, "lesson=line+5+8+9+11&step=3");
  const sent = await canvasPixels(page);
  await page.reload();
  await page.locator("#status").waitFor({ state: "hidden" });
  await expectPicture(page, sent, "after a reload");
  await page.evaluate(() => (location.hash = "lesson=circle+0+0+7"));
  await page.waitForFunction(() => document.title === "rasterlab - The midpoint circle");
});

test("the picture follows the text box, and a mistake is marked at its line", async () => {
  const page = await open("");
  await page.click("#edit");
  await showsFile(page, "scene");
  const text = "size 200 120\ncolor red\nfill-circle 60 60 40\n";
  await page.fill("textarea", text);
  await page.keyboard.type("color lime\nline 0 0 199 90");
  const good = await page.inputValue("textarea");
  await page.keyboard.type("\ncirle 9 9 7");
  assert.match(await page.textContent("#verdict"), /^6:1: unknown command `cirle`/);
  assert.equal(await page.textContent("#line-numbers .is-wrong"), "6");
  await hideBars(page);
  await expectPicture(page, render(["-"], good), "the last good text");

  await press(page, "v v m");
  const difference = await canvasPixels(page);
  assert.deepEqual([ORANGE, SKY].map((color) => countPixels(difference, color)), [0, 0]);
  await page.fill("textarea", "size 200 120\nline 10 100 14 103");
  const tie = await canvasPixels(page);
  assert.deepEqual([ORANGE, SKY].map((color) => countPixels(tie, color)), [1, 1]);
  assert.equal(await page.locator(".is-wrong").count(), 0);
});

test("a changed address is followed, and a mistaken one stays to be mended", async () => {
  const page = await open("demo=lines&line=bresenhm");
  await page.waitForTimeout(1000);
  assert.equal(new URL(page.url()).hash, "#demo=lines&line=bresenhm");
  await page.evaluate(() => {
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "3", bubbles: true }));
    location.hash = "demo=orrery";
    // The timer that writes the address is then due before the change is announced.
    for (const start = performance.now(); performance.now() < start + 500; );
  });
  await page.waitForFunction(() => document.title.includes("orrery"));
});

test("typed text outlives a reload and a dropped bitmap", async () => {
  const page = await open("scene=size+99+99%0Acircle+9+9+7%0Acirle");
  await hideBars(page);
  await expectPicture(page, render(["-"], "size 99 99\ncircle 9 9 7"), "the lines above the mistake");
  const text = "circle 400 300 100\n".repeat(300);
  await page.fill("textarea", text);
  await drop(page, "heart.png", readFileSync(`${EXAMPLES}heart.png`));
  await expectAddress(page, "");
  assert.equal(await page.inputValue("textarea"), text);
  await page.reload();
  await page.locator("#status").waitFor({ state: "hidden" });
  await page.click("#edit");
  await page.keyboard.type("#");
  assert.equal(await page.inputValue("textarea"), `#${text}`);
});

test("a dropped scene file or SVG has render's pixels", async () => {
  const page = await open("");
  await hideBars(page);
  for (const name of readdirSync(EXAMPLES).filter((name) => !name.endsWith(".png"))) {
    // The page has no folder to take images from.
    const text = readFileSync(EXAMPLES + name, "utf8").replace(/^image .*/gm, "");
    const expected = render(["-"], text);
    await drop(page, name, Buffer.from(`\ufeff${text}`, "utf16le"));
    await showsFile(page, name);
    if (await page.locator("#editor").isVisible()) await page.dispatchEvent("#edit", "click");
    await page.setViewportSize({ width: expected.width, height: expected.height });
    await expectPicture(page, expected, name);
  }
});

test("SVG that nests deeply is drawn or refused, and the lab goes on", async () => {
  const page = await open("");
  await hideBars(page);
  const nested = (depth) => Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">${'<g stroke="red">'.repeat(depth)}` +
    `<text y="4" font-size="4">A</text><circle r="5" fill="red"/>${"</g>".repeat(depth)}</svg>`);
  await drop(page, "deep.svg", nested(120));
  await showsFile(page, "deep.svg");
  assert.ok(countPixels(await canvasPixels(page), CORAL) < 100);
  await drop(page, "deeper.svg", nested(5000));
  await nextFrames(page);
  const picture = await canvasPixels(page);
  assert.ok(countPixels(picture, RED) > 0 && countPixels(picture, CORAL) > 100);
});

test("it works by touch", async () => {
  const phone = { viewport: { width: 390, height: 800 }, deviceScaleFactor: 2, hasTouch: true, isMobile: true };
  const page = await open("count=100", phone);
  const tap = (name) => page.getByRole("button", { name, exact: true }).tap();
  await tap("DDA");
  await tap("More");
  await expectAddress(page, "demo=storm&count=200&line=dda");
  await tap("Lessons");
  await tap("Step");
  await expectAddress(page, "lesson=line+1+4+13+9&line=dda&step=2");
  await tap("Menu");
  await nextFrames(page);
  await page.touchscreen.tap(50, 70);
  await page.waitForFunction(() => location.hash.startsWith("#demo="));
});

test("the wheel zooms in, and a drag moves the drawing", async () => {
  const page = await open(new URLSearchParams({ scene: "size 99 99\ncolor red\nfill-circle 49 49 30" }));
  await hideBars(page);
  const middle = { width: 99, height: 99 };
  const disc = countPixels(await canvasPixels(page, middle), RED);
  const { width, height } = await page.locator("canvas").boundingBox();
  await page.mouse.move(width / 2, height / 2);
  await page.mouse.wheel(0, -100);
  const growth = countPixels(await canvasPixels(page, middle), RED) / disc;
  assert.ok(growth > 1.45 && growth < 1.65, `${growth}`);
  await page.mouse.down();
  await page.mouse.move(width / 2 + 200, height / 2);
  await page.mouse.up();
  assert.equal(countPixels(await canvasPixels(page, middle), RED), 0);
});
