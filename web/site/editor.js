// The box for scene text. It has the lab redraw at each keystroke, and marks the line of a mistake.

const ALL_IS_WELL = "The picture follows as you type.";

// The tab keeps what is typed, as a long text does not fit in the address. A browser may refuse that.
const draft = {
  read() {
    try { return sessionStorage.getItem("scene"); } catch { return null; }
  },
  write(text) {
    try { sessionStorage.setItem("scene", text); } catch { /* The box still has it. */ }
  },
};

export class Editor {
  name = "scene";

  // `show` takes a name and text, and gives the first mistake in it, if there is one.
  constructor(panel, toggle, show) {
    this.panel = panel;
    this.toggle = toggle;
    this.show = show;
    this.box = panel.querySelector("textarea");
    this.numbers = panel.querySelector("#line-numbers");
    this.verdict = panel.querySelector("#verdict");
    this.box.oninput = () => {
      draft.write(this.box.value);
      this.redraw();
    };
    this.box.onscroll = () => (this.numbers.scrollTop = this.box.scrollTop);
    toggle.onclick = () => (panel.hidden ? this.open() : this.setOpen(false));
  }

  load(name, text) {
    this.name = name;
    this.box.value = text;
    this.setOpen(true);
    this.redraw();
    this.numbers.querySelector(".is-wrong")?.scrollIntoView({ block: "center" });
    this.box.scrollTop = this.numbers.scrollTop;
  }

  async open() {
    if (this.box.value) this.load(this.name, this.box.value);
    else this.load("scene", draft.read() || (await (await fetch("house.scene")).text()));
    // On a phone, the keyboard would cover the picture.
    if (matchMedia("(pointer: coarse)").matches) return;
    this.box.setSelectionRange(0, 0);
    this.box.focus();
  }

  setOpen(isOpen) {
    this.panel.hidden = !isOpen;
    this.toggle.setAttribute("aria-pressed", isOpen);
  }

  redraw() {
    const mistake = this.show(this.name, this.box.value);
    this.verdict.value = mistake?.message ?? ALL_IS_WELL;
    this.verdict.classList.toggle("is-wrong", mistake !== undefined);
    this.markLine(mistake?.line);
    mistake?.free();
  }

  markLine(wrongLine) {
    const lineCount = this.box.value.split("\n").length;
    while (this.numbers.childElementCount > lineCount) this.numbers.lastChild.remove();
    for (let number = this.numbers.childElementCount + 1; number <= lineCount; number++) {
      this.numbers.appendChild(document.createElement("div")).textContent = number;
    }
    this.numbers.querySelector(".is-wrong")?.classList.remove("is-wrong");
    this.numbers.children[wrongLine - 1]?.classList.add("is-wrong");
    this.box.classList.toggle("has-mistake", wrongLine !== undefined);
    this.box.style.setProperty("--wrong-line", wrongLine ?? 0);
  }
}
