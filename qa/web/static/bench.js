// The pages work without this. It adds dropping files, and values on pointing at a chart.
"use strict";

for (const zone of document.querySelectorAll(".drop")) {
  zone.addEventListener("dragover", (event) => {
    event.preventDefault();
    zone.classList.add("over");
  });
  zone.addEventListener("dragleave", () => zone.classList.remove("over"));
  zone.addEventListener("drop", (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    const field = zone.querySelector("input");
    const all = new DataTransfer();
    for (const file of [...field.files, ...event.dataTransfer.files]) all.items.add(file);
    field.files = all.files;
    field.dispatchEvent(new Event("change", { bubbles: true }));
  });
}

// A file that misses the zone would take the page's place. The zone gets it all the same.
const firstZone = document.querySelector(".drop");
for (const type of firstZone ? ["dragover", "drop"] : []) {
  document.addEventListener(type, (event) => {
    if (event.defaultPrevented || !event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    if (type === "drop") firstZone.dispatchEvent(new DragEvent(type, { dataTransfer: event.dataTransfer }));
  });
}

// A lot takes a while.
document.addEventListener("submit", (event) => {
  const isDownload = ["pdf", "xlsx"].includes(event.submitter?.value);
  if (!event.defaultPrevented && !isDownload) event.target.setAttribute("aria-busy", "true");
});
window.addEventListener("pageshow", () => {
  for (const form of document.forms) form.removeAttribute("aria-busy");
});

// These forms are saved by their buttons. Before what was typed is left behind, a link saves it, or the browser asks.
for (const form of document.querySelectorAll("form[data-warns]")) {
  let isChanged = false;
  form.addEventListener("input", ({ target }) => (isChanged ||= target.tagName !== "SELECT"));
  form.addEventListener("submit", () => (isChanged = false));
  window.addEventListener("beforeunload", (event) => isChanged && event.preventDefault());
  document.addEventListener("click", async (event) => {
    const link = event.target.closest("a[href]");
    if (!link || !isChanged || form.dataset.warns !== "saves") return;
    event.preventDefault();
    const answer = await fetch(form.action, { method: "POST", body: new FormData(form), redirect: "manual" }).catch(() => null);
    isChanged = answer?.type !== "opaqueredirect";
    location.assign(link.href);
  });
}

// Judging an open delivery may take a while, so Today lists them first and then asks how each stands.
(async () => {
  for (const place of document.querySelectorAll("[data-standing]")) {
    const answer = await fetch(place.dataset.standing).catch(() => null);
    const page = answer?.ok && new DOMParser().parseFromString(await answer.text(), "text/html");
    if (page && page.querySelector(".brief")) place.replaceChildren(page.querySelector(".brief"));
  }
})();

function showValues(chart) {
  const svg = chart.querySelector("svg");
  const traces = [...svg.querySelectorAll(".trace")];
  if (!traces.length) return;
  const [left, right, bottom, top] = svg.dataset.frame.split(" ").map(Number);
  const [xLow, xHigh, yLow, yHigh] = svg.dataset.scales.split(" ").map(Number);
  const points = traces.flatMap((trace) => [...trace.points]).sort((a, b) => a.x - b.x);
  const ring = document.createElementNS(svg.namespaceURI, "circle");
  for (const [name, value] of Object.entries({ r: 4, fill: "none", stroke: "black" })) ring.setAttribute(name, value);
  let current = 0;

  // Four digits of the scale's range are what the drawing holds.
  function value(at, from, to, low, high) {
    const digits = Math.min(Math.max(3 - Math.floor(Math.log10(high - low)), 0), 8);
    const number = low + ((at - from) / (to - from)) * (high - low);
    return number.toLocaleString(document.documentElement.lang, { maximumFractionDigits: digits, useGrouping: false });
  }

  function show(index) {
    current = Math.min(Math.max(index, 0), points.length - 1);
    const { x, y } = points[current];
    ring.setAttribute("cx", x);
    ring.setAttribute("cy", y);
    traces[0].parentNode.append(ring);
    chart.parentNode.querySelector("output").value =
      `${svg.dataset.x}: ${value(x, left, right, xLow, xHigh)} · ${svg.dataset.y}: ${value(y, bottom, top, yLow, yHigh)}`;
  }

  function point(event) {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(traces[0].getScreenCTM().inverse());
    const distance = (one) => Math.hypot(4 * (one.x - at.x), one.y - at.y);
    show(points.reduce((best, one, index) => (distance(one) < distance(points[best]) ? index : best), 0));
  }

  svg.addEventListener("pointermove", point);
  svg.addEventListener("pointerdown", point);
  chart.addEventListener("keydown", (event) => {
    const stride = Math.ceil(points.length / 20);
    const step = { ArrowLeft: -1, ArrowRight: 1, PageUp: -stride, PageDown: stride, Home: -Infinity, End: Infinity }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    show(current + step);
  });
}

document.querySelectorAll(".chart").forEach(showValues);
