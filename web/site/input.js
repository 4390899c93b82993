// Keys, the mouse and fingers. `currentLab` gives the lab, which a new address replaces.

import { Gesture } from "./rasterlab.js";

// For a wheel that counts in pixels, in lines and in pages.
const SCROLL_OF_A_NOTCH = [100, 3, 1];
// A pinch on a trackpad arrives as a wheel with Ctrl, in smaller steps.
const PINCH_OF_A_NOTCH = 22;
const ZOOM_OF_A_NOTCH = 1.25;

export function listenToKeys(currentLab) {
  addEventListener("keydown", (event) => {
    const isForText = event.target.matches("textarea");
    if (isForText && event.key === "Escape") event.target.blur();
    const isForButton = event.target.matches("button") && ["Tab", "Enter", " "].includes(event.key);
    const leavesCanvas = event.key === "Tab" && event.shiftKey;
    if (isForText || isForButton || leavesCanvas || isShortcut(event)) return;
    if (currentLab().key(nameOf(event))) event.preventDefault();
  });
}

// Brackets are typed with AltGr or Option on many layouts.
function isShortcut({ key, ctrlKey, altKey, metaKey }) {
  const isBracket = "[]".includes(key) && !metaKey;
  return (ctrlKey || altKey || metaKey) && !isBracket;
}

// The lab's keys are Latin letters and digits. Other layouts have them in the same places.
function nameOf({ key, code, shiftKey }) {
  const isDigit = code.startsWith("Digit") && !shiftKey && !"[]".includes(key);
  if (isDigit) return code.at(-1);
  if (code === "Minus" && key === ")") return "-";
  const isOtherAlphabet = code.startsWith("Key") && key.codePointAt(0) >= 0x250;
  if (isOtherAlphabet) return shiftKey ? code.at(-1) : code.at(-1).toLowerCase();
  return key;
}

export function listenToPointers(display, currentLab) {
  const { canvas } = display;
  const pressed = new Map();
  let isPinching = false;

  const send = (gesture, { x, y }) => currentLab().point(gesture, x, y);
  const spread = () => {
    const [a, b] = pressed.values();
    return Math.max(1, Math.hypot(a.x - b.x, a.y - b.y));
  };

  canvas.onpointerdown = (event) => {
    const at = display.pixelOf(event);
    if (event.button === 2) send(Gesture.RightPress, at);
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, at);
    isPinching = pressed.size > 1;
    // A second finger also stops a spin, as the right button does.
    send(isPinching ? Gesture.RightPress : Gesture.Press, at);
  };

  canvas.onpointermove = (event) => {
    const at = display.pixelOf(event);
    if (!pressed.has(event.pointerId)) return send(Gesture.Hover, at);
    if (!isPinching) return send(Gesture.Drag, at);
    if (pressed.size !== 2) return;
    const before = spread();
    pressed.set(event.pointerId, at);
    const [a, b] = pressed.values();
    send(Gesture.Hover, { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
    currentLab().wheel(Math.log(spread() / before) / Math.log(ZOOM_OF_A_NOTCH));
  };

  canvas.onpointerup = canvas.onpointercancel = (event) => {
    if (pressed.delete(event.pointerId) && !isPinching) send(Gesture.Release, display.pixelOf(event));
  };

  // What a finger has touched stays pointed at.
  canvas.onpointerleave = (event) => {
    if (event.pointerType === "mouse") send(Gesture.Leave, display.pixelOf(event));
  };

  canvas.oncontextmenu = (event) => event.preventDefault();

  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const notch = event.ctrlKey ? PINCH_OF_A_NOTCH : SCROLL_OF_A_NOTCH[event.deltaMode];
    currentLab().wheel(-event.deltaY / notch);
  }, { passive: false });
}
