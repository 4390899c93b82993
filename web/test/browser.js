// A web server for the site, Chromium, and the program that the canvas is held against.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import path from "node:path";
import { chromium } from "playwright-core";

export const { SITE, RASTERLAB } = process.env;
export const EXAMPLES = new URL("../../examples/scenes/", import.meta.url).pathname;

// As a poor server would, this one knows no type for WebAssembly.
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export async function serve() {
  const server = createServer((request, response) => {
    const name = request.url.endsWith("/") ? "index.html" : path.basename(request.url);
    const file = path.join(SITE, name);
    if (!request.url.startsWith("/course/") || !existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[path.extname(name)] ?? "application/octet-stream" });
    response.end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { server, url: `http://127.0.0.1:${server.address().port}/course/` };
}

export function launch() {
  const onPath = process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? onPath.find(existsSync),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
  });
}

// What `rasterlab render` draws, with the algorithms that the lab starts with.
export function render(call, input) {
  const folder = mkdtempSync(path.join(tmpdir(), "rasterlab-"));
  const defaults = call.includes("--line") ? [] : ["--line", "bresenham"];
  const file = path.join(folder, "picture.ppm");
  execFileSync(RASTERLAB, ["render", ...call, ...defaults, "-o", file], { input });
  const bytes = readFileSync(file);
  rmSync(folder, { recursive: true });
  const [header, width, height] = bytes.toString("latin1", 0, 20).match(/^P6\s(\d+)\s(\d+)\s255\s/);
  return { width: Number(width), height: Number(height), rgb: bytes.subarray(header.length) };
}

export function nextFrames(page) {
  return page.evaluate(async () => {
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  });
}

// The middle of the canvas, or all of it.
export async function canvasPixels(page, size) {
  await nextFrames(page);
  const { width, height, base64 } = await page.evaluate(async (size) => {
    const canvas = document.querySelector("canvas");
    const { width, height } = size ?? canvas;
    const left = (canvas.width - width) >> 1;
    const top = (canvas.height - height) >> 1;
    const rgba = canvas.getContext("2d").getImageData(left, top, width, height).data;
    const reader = new FileReader();
    reader.readAsDataURL(new Blob([rgba.filter((_, index) => index % 4 < 3)]));
    await new Promise((resolve) => (reader.onload = resolve));
    return { width, height, base64: reader.result.split(",")[1] };
  }, size && { width: size.width, height: size.height });
  return { width, height, rgb: Buffer.from(base64, "base64") };
}

export function countPixels({ rgb }, color) {
  let count = 0;
  for (let at = 0; at < rgb.length; at += 3) count += rgb.readUIntBE(at, 3) === color;
  return count;
}
