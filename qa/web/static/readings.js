// The keyboard's path through the readings. Enter moves on, so that a gauge which types its readings works too.
"use strict";

(() => {
  const moves = document.querySelector("#enter-moves select");
  const readings = () => [...document.querySelectorAll("[data-column]")].filter((field) => !field.closest("details:not([open])"));

  function inOrderOfEntry(current) {
    const all = readings();
    if (moves?.value === "across" || (!moves && document.querySelector(".grid"))) return all;
    const columns = moves ? new Set(all.map((field) => field.dataset.column)) : [current.dataset.column];
    return [...columns].flatMap((column) => all.filter((field) => field.dataset.column === column));
  }

  function goTo(field, options) {
    field?.focus(options);
    field?.select();
  }

  // The first that a verdict waits for.
  function firstDue() {
    const due = readings().filter((field) => "due" in field.dataset && !field.value);
    return due.length ? inOrderOfEntry(due[0]).find((field) => due.includes(field)) : undefined;
  }

  const firstEmpty = () => readings().find((field) => !field.value);

  const section = document.querySelector("#first-reading");
  const stray = document.querySelector("#stray");

  // Enter never lands on a reading, since a gauge's next one would replace it. After the last, it leaves the fields.
  function onEnter(field) {
    const order = inOrderOfEntry(field);
    const next = order.slice(order.indexOf(field) + 1).find((other) => !other.value);
    if (next) goTo(next);
    else section.focus({ preventScroll: true });
  }

  const neighbour = (order, field, step) => order[order.indexOf(field) + step];

  document.addEventListener("keydown", (event) => {
    const { target: field, key, shiftKey } = event;
    stray.hidden = !(field === section && (/^[\d.,]$/.test(key) || (key === "Enter" && !stray.hidden)));
    if (!field.dataset.column) return;
    const column = readings().filter((other) => other.dataset.column === field.dataset.column);
    // Tab passes over the links between the rows: a gauge's Enter would open one.
    const along = key === "Tab" && !shiftKey && neighbour(readings(), field, 1);
    if (key === "Enter" && !shiftKey) onEnter(field);
    else if (key === "Enter") goTo(neighbour(inOrderOfEntry(field), field, -1));
    else if (key === "ArrowDown" || key === "ArrowUp") goTo(neighbour(column, field, key === "ArrowDown" ? 1 : -1));
    else if (along && field.closest(".grid")) goTo(along);
    else return;
    event.preventDefault();
  });
  document.addEventListener("pointerdown", () => (stray.hidden = true));

  if (moves) {
    moves.closest("label").hidden = false;
    moves.value = localStorage.getItem("enter-moves") ?? "down";
    moves.addEventListener("change", () => localStorage.setItem("enter-moves", moves.value));
  }
  document.querySelector(".skip").addEventListener("click", (event) => {
    event.preventDefault();
    goTo(firstDue() ?? firstEmpty() ?? readings()[0] ?? document.querySelector("[name=new_serial]"));
  });
  if (location.hash === "#add") window.addEventListener("load", () => document.querySelector("[name=new_serial]")?.focus());
  // On a touch screen the keyboard would cover the verdict.
  else if (!location.hash && matchMedia("(pointer: fine)").matches) {
    goTo(firstDue() ?? (document.querySelector(".grid") ? firstEmpty() : undefined), { preventScroll: true });
  }
})();
