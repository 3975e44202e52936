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

  document.addEventListener("keydown", (event) => {
    const step = { Enter: event.shiftKey ? -1 : 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !event.target.dataset.column) return;
    event.preventDefault();
    const isArrow = event.key !== "Enter";
    const order = inOrderOfEntry(event.target).filter((field) => !isArrow || field.dataset.column === event.target.dataset.column);
    // After the last one the focus leaves the fields, so that a gauge's next reading replaces none.
    const next = order[order.indexOf(event.target) + step];
    if (next) goTo(next);
    else if (!isArrow) document.querySelector("#first-reading").focus({ preventScroll: true });
  });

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
