"use strict";

// The clipboard's API is missing or refused in some browsers for a page that is opened from a file.
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const field = document.createElement("textarea");
    field.value = text;
    field.style.cssText = "position: fixed; top: 0; opacity: 0";
    document.body.append(field);
    field.select();
    const copied = document.execCommand("copy");
    field.remove();
    return copied;
  }
}

for (const button of document.querySelectorAll("button[data-latex]")) {
  const label = button.textContent;
  button.addEventListener("click", async () => {
    button.textContent = (await copy(button.dataset.latex)) ? "Copied" : "The browser refused to copy";
    setTimeout(() => (button.textContent = label), 2500);
  });
}

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

// Shows the computed point that is nearest to the pointer; the arrow keys step through the points.
function watch(axes, data) {
  const positions = data.positions.split(" ").map(Number);
  const times = data.times.split(" ");
  let point = 0;
  const show = (wanted) => {
    point = Math.max(0, Math.min(positions.length - 1, wanted));
    const lines = data.curves.map((curve) => {
      const key = element("i", "");
      key.style.background = curve.colour;
      return element("div", "", key, `${curve.name}: `, element("b", "", curve.values.split(" ")[point]));
    });
    const cursor = element("div", "cursor");
    const readout = element("div", "readout", element("div", "", `t = ${times[point]}`), ...lines);
    axes.replaceChildren(cursor, readout);
    const x = positions[point] * axes.clientWidth;
    const fitsRight = x + 10 + readout.offsetWidth <= axes.clientWidth;
    cursor.style.left = `${x}px`;
    readout.style.left = `${fitsRight ? x + 10 : Math.max(0, x - 10 - readout.offsetWidth)}px`;
  };
  const follow = (event) => {
    const box = axes.getBoundingClientRect();
    const distances = positions.map((position) => Math.abs(position - (event.clientX - box.left) / box.width));
    show(distances.indexOf(Math.min(...distances)));
  };
  axes.addEventListener("pointermove", follow);
  axes.addEventListener("pointerdown", follow);
  axes.addEventListener("pointerleave", (event) => event.pointerType === "touch" || axes.replaceChildren());
  axes.addEventListener("blur", () => axes.replaceChildren());
  axes.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (step) show(point + step);
  });
}

for (const figure of document.querySelectorAll("figure[data-values]")) {
  const data = JSON.parse(figure.dataset.values);
  figure.querySelectorAll(".axes").forEach((axes) => watch(axes, data));
}

// Paper cannot scroll, so a formula or a table that is wider than A4's text is printed smaller.
addEventListener("beforeprint", () => {
  for (const wide of document.querySelectorAll(".scroll > math, .scroll > table.numbers")) {
    wide.style.setProperty("--fit", Math.min(1, (innerWidth > 540 ? 650 : 570) / wide.scrollWidth));
  }
});
