// picture.js FILE: the screenshot of docs/web.md.

import { launch, nextFrames, serve } from "./browser.js";

const site = await serve();
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
await page.goto(site.url);
await page.locator("#status").waitFor({ state: "hidden" });
await page.click("#edit");
await page.waitForFunction(() => document.title.includes("scene"));
await page.waitForTimeout(3000);
const text = await page.inputValue("textarea");
await page.fill("textarea", text.replace("fill-ellipse", "fill-elipse"));
await page.locator("textarea").evaluate((box) => box.scrollTo(0, 0));
await nextFrames(page);
await page.screenshot({ path: process.argv[2] });
await browser.close();
site.server.close();
