// The page Sheet works without this. It keeps the grid in place while one points, and lets the arrow keys move in it.
"use strict";
{
  const cells = () => [...document.querySelectorAll(".sheet a")];
  let lastCell = null;
  let latest = 0;

  // The grid is one stop for the Tab key.
  function makeTheStop(link) {
    for (const other of cells()) other.tabIndex = other === link ? 0 : -1;
  }

  function prepare() {
    const frame = document.querySelector(".window");
    if (!cells().length) return;
    frame.removeAttribute("tabindex");
    const first = frame.querySelector(".lit a") || frame.querySelector("[data-asked] a");
    makeTheStop(cells().find((link) => link.href === lastCell) || first || frame.querySelector("tbody a") || cells()[0]);
    if (first && !lastCell) bringIntoSight(first, frame);
  }

  // Only the grid scrolls, so that the question stays where it is.
  function bringIntoSight(link, frame) {
    const [cell, view] = [link.getBoundingClientRect(), frame.getBoundingClientRect()];
    const bottom = view.top < innerHeight / 2 ? Math.min(view.bottom, innerHeight) : view.bottom;
    if (cell.top < view.top + 30 || cell.bottom > bottom) frame.scrollTop += cell.top - view.top - view.height / 3;
    if (cell.left < view.left || cell.right > view.right) frame.scrollLeft += cell.left - view.left - view.width / 3;
  }

  async function swap(link) {
    const turn = ++latest;
    const response = await fetch(link.href).catch(() => null);
    const page = response?.ok && new DOMParser().parseFromString(await response.text(), "text/html");
    const fresh = page && page.querySelector(".teaching");
    if (turn !== latest) return;
    if (!fresh) return location.assign(link.href);
    const before = document.querySelector(".window");
    const { scrollTop, scrollLeft } = before;
    if (link.closest(".sheet")) lastCell = link.href;
    else if (!("close" in link.dataset)) lastCell = null;
    document.querySelector(".teaching").replaceWith(fresh);
    history.replaceState(null, "", link.href);
    const frame = fresh.querySelector(".window");
    if (frame.dataset.sheet === before.dataset.sheet) frame.scrollTo(scrollLeft, scrollTop);
    prepare();
    const next = fresh.querySelector("[autofocus]") || fresh.querySelector("#choice a") || fresh.querySelector(".sheet [tabindex='0']");
    next?.focus({ preventScroll: Boolean(link.closest(".fold, .tabs")) });
  }

  function neighbour(link, key) {
    const cell = link.closest("td, th");
    if (key === "ArrowLeft" || key === "ArrowRight") {
      const inRow = [...cell.parentElement.querySelectorAll("a")];
      return inRow[inRow.indexOf(link) + (key === "ArrowLeft" ? -1 : 1)];
    }
    const rows = [...cell.closest("table").rows].filter((row) => row.querySelector("a"));
    const row = rows[rows.indexOf(cell.parentElement) + (key === "ArrowUp" ? -1 : 1)];
    const distance = (other) => Math.abs(other.getBoundingClientRect().left - link.getBoundingClientRect().left);
    return row && [...row.querySelectorAll("a")].sort((a, b) => distance(a) - distance(b))[0];
  }

  function hint(event) {
    const number = event.target.closest?.("[data-question]")?.dataset.question;
    for (const cell of document.querySelectorAll("[data-asked]")) {
      cell.classList.toggle("hinted", cell.dataset.asked.split(" ").includes(number));
    }
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-swap]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    swap(link);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") document.querySelector("[data-close]")?.click();
    if (!event.key.startsWith("Arrow") || event.altKey || !event.target.matches(".sheet a")) return;
    event.preventDefault();
    const next = neighbour(event.target, event.key);
    if (!next) return;
    makeTheStop(next);
    next.focus();
  });
  document.addEventListener("mouseover", hint);
  document.addEventListener("focusin", hint);
  prepare();
}
