// Starts the lab, and keeps the page in step with it.

import loadWasm, { WebLab } from "./rasterlab.js";
import { Display } from "./display.js";
import { Editor } from "./editor.js";
import { acceptFiles } from "./files.js";
import { listenToKeys, listenToPointers } from "./input.js";

// Browsers refuse an address that changes too often.
const ADDRESS_INTERVAL_MS = 400;

const element = (selector) => document.querySelector(selector);
const display = new Display(element("canvas"), () => lab?.resize(display.width, display.height));
const editor = new Editor(element("#editor"), element("#edit"), (name, text) => lab.edit(name, text));
let lab;
let shownButtons = "";
// The page's address and the lab's, when they were last in step.
let knownHash;
let knownAddress;

function visit() {
  lab?.free();
  lab = new WebLab(display, location.hash, display.width, display.height, devicePixelRatio);
  if (lab.sceneText === undefined) editor.setOpen(false);
  else editor.load("scene", lab.sceneText);
  knownHash = location.hash;
  knownAddress = lab.address;
}

// An address stays as it was typed until the lab changes, so that a mistake in it can be mended.
function writeAddress() {
  const isAboutToVisit = location.hash !== knownHash;
  if (isAboutToVisit || lab.address === knownAddress) return;
  knownAddress = lab.address;
  history.replaceState(null, "", `#${knownAddress}`);
  knownHash = location.hash;
}

async function copyLink() {
  writeAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    const holdsAll = /(demo|lesson|scene)=/.test(lab.address);
    lab.notify(holdsAll ? "The link is copied." : "The link is copied, but this drawing does not fit in it.");
  } catch {
    // The clipboard is only for pages that came by HTTPS.
    prompt("The link to what you see:", location.href);
  }
}

function showButtons() {
  const labels = lab.buttons().map((label) => {
    const { key, action } = label;
    label.free();
    return { key, action };
  });
  if (shownButtons === JSON.stringify(labels)) return;
  shownButtons = JSON.stringify(labels);
  element("#keys").replaceChildren(...labels.map(({ key, action }, index) => {
    const name = document.createElement("kbd");
    name.textContent = key;
    const button = document.createElement("button");
    button.append(name, action);
    button.onclick = () => lab.press(index);
    return button;
  }));
}

function drawFrame() {
  lab.frame();
  showButtons();
  if (element("nav").hidden === lab.hasBars) element("nav").hidden = !lab.hasBars;
  if (document.title !== lab.title) document.title = lab.title;
  if (lab.isCapped || document.hidden) requestAnimationFrame(drawFrame);
  else atOnce.port2.postMessage(null);
}

// Unlike a timer, a message has no least delay.
const atOnce = new MessageChannel();
atOnce.port1.onmessage = drawFrame;

function fail(message) {
  element("#status").textContent = message;
  element("#status").hidden = false;
}

async function start() {
  // From bytes, so that the server need not know WebAssembly's media type.
  const response = await fetch("rasterlab_bg.wasm");
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  await loadWasm({ module_or_path: await response.arrayBuffer() });
  visit();

  addEventListener("error", ({ message }) => fail(`The lab has stopped (${message}). Reload the page.`));
  addEventListener("hashchange", visit);
  listenToKeys(() => lab);
  listenToPointers(display, () => lab);
  acceptFiles(element("#open"), element("#file"), editor, () => lab);
  element("#share").onclick = copyLink;
  // A button that took the focus would also take the space bar.
  element("nav").onmousedown = (event) => event.preventDefault();
  setInterval(writeAddress, ADDRESS_INTERVAL_MS);
  element("#status").hidden = true;
  drawFrame();
}

start().catch(({ message }) => fail(`The lab cannot start (${message}). It needs WebAssembly with SIMD.`));
