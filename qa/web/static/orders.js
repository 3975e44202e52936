// The form of an order works without this. It lets the limits follow as one types.
"use strict";

(() => {
  const form = document.getElementById("order");
  const PAUSE_MS = 400;
  let timer;
  let edits = 0;

  // Makes the page's node like the fresh one, in place, so that the cursor and a click under way are not disturbed.
  function patch(node, fresh) {
    if (node.nodeType !== Node.ELEMENT_NODE) {
      node.data = fresh.data;
      return;
    }
    // A group stays as its reader has folded it, unless it has a fault to show.
    if (node.localName === "details") fresh.open = node.open || Boolean(fresh.querySelector(".fault"));
    for (const name of node.getAttributeNames()) if (!fresh.hasAttribute(name)) node.removeAttribute(name);
    for (const { name, value } of fresh.attributes) if (node.getAttribute(name) !== value) node.setAttribute(name, value);
    if (node.type === "checkbox") node.checked = fresh.checked;
    patchChildren(node, fresh);
  }

  function patchChildren(parent, freshParent) {
    const isLike = (node, fresh) => node.nodeName === fresh.nodeName && node.id === fresh.id && node.name === fresh.name;
    const rest = [...parent.childNodes];
    for (const fresh of [...freshParent.childNodes]) {
      const index = (fresh.id ? rest : rest.slice(0, 1)).findIndex((node) => isLike(node, fresh));
      if (index < 0) {
        parent.insertBefore(fresh, rest[0] ?? null);
        continue;
      }
      for (const gone of rest.splice(0, index)) gone.remove();
      patch(rest.shift(), fresh);
    }
    for (const gone of rest) gone.remove();
  }

  async function refresh() {
    const asked = edits;
    const answer = await fetch(location.href, { method: "POST", body: new URLSearchParams(new FormData(form)) })
      .then((response) => response.text())
      .catch(() => "");
    // What was typed meanwhile has its own answer coming.
    if (asked !== edits) return;
    const fresh = new DOMParser().parseFromString(answer, "text/html").getElementById("order");
    if (fresh) patchChildren(form, fresh);
    // With no answer the limits may be stale, so the buttons that ask for them come back.
    form.classList.toggle("scripted", Boolean(fresh));
  }

  form.classList.add("scripted");
  form.addEventListener("input", () => {
    edits += 1;
    clearTimeout(timer);
    timer = setTimeout(refresh, PAUSE_MS);
  });
  form.addEventListener("submit", (event) => {
    if (event.submitter?.name !== "refresh") return;
    event.preventDefault();
    event.stopPropagation();
    refresh();
  });
  form.querySelector("[aria-invalid]")?.focus({ preventScroll: true });
})();
