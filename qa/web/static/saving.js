// Saves each field of a delivery when it is left, and brings the verdicts up to date. The form works without this.
"use strict";

(() => {
  const form = document.querySelector("[data-live-form]");
  if (!form) return;
  const shape = form.querySelector("#shape");
  const fields = new Map([...form.querySelectorAll("[name^='enter|']")].map((field) => [field.name, field]));
  // For each field: the value that the register has, as far as this page knows, and the last entry when it learnt that.
  const known = new Map();
  for (const field of fields.values()) known.set(field, { value: valueAsSent(field), since: shape.dataset.state });
  const RETRY_MS = 2000;
  const LOOK_MS = 5000;
  const LONGEST_CLICK_MS = 1500;
  let queue = Promise.resolve(true);
  let isOutdated = false;
  let isLeaving = false;
  let retry;
  // The field, other than a reading's, that its user has finished with, though it keeps the focus.
  let finished;
  // It is pending while a button of the mouse is down: a page that moved then would make the click miss.
  let clicking;

  // A browser may fill a field again after a reload, so its value is not always what the server wrote.
  function valueAsSent(field) {
    if (field.tagName !== "SELECT") return field.defaultValue;
    return (field.querySelector("[selected]") ?? field.options[0]).value;
  }

  const isUnsaved = (field) => field.value !== known.get(field).value;
  const unsaved = () => [...fields.values()].filter(isUnsaved);

  // One request at a time, so that the answers come in order. It resolves to whether all went well.
  // With nothing to save it only asks for news, and a reading must not wait behind that.
  function save(isWanted, wantsNews = true) {
    queue = queue.then(() => {
      const changed = unsaved().filter(isWanted);
      return changed.length || wantsNews ? send(changed) : true;
    });
    return queue;
  }
  const saveAll = () => save(() => true);
  const isLeft = (field) => field !== document.activeElement || field.dataset.left === field.value;
  const saveThoseLeft = () => save(isLeft);

  async function send(changed) {
    const sent = new Map(changed.map((field) => [field, field.value]));
    const body = new URLSearchParams({ shown: shape.dataset.state });
    for (const [field, value] of sent) {
      body.set(field.name, value);
      body.set(`since|${field.name}`, known.get(field).since);
    }
    let answer, page;
    const slow = setTimeout(() => markUnsaved(changed), LOOK_MS);
    try {
      answer = await fetch(form.action, { method: "POST", body, headers: { "Screwqa-Live": "1" }, keepalive: sent.size < 50 });
      page = new DOMParser().parseFromString(await answer.text(), "text/html");
    } catch {
      answer = null;
    }
    clearTimeout(slow);
    // What was typed stays marked and is sent again, until its writer has signed in beside this page.
    if (answer) form.querySelector("#signed-out").hidden = answer.status !== 401;
    if (!answer?.ok) return fail(changed, page?.querySelector(".problem p")?.textContent);
    await clicking;
    for (const [field, value] of sent) {
      known.get(field).value = value;
      field.classList.remove("unsaved");
    }
    // One that has its old value again needs no saving.
    for (const field of form.querySelectorAll(".unsaved")) field.classList.toggle("unsaved", isUnsaved(field));
    if (!form.querySelector(".unsaved")) form.querySelector("#saving").textContent = "";
    if (answer.status !== 204) (page.querySelector("#shape") ? show : showClosed)(page, sent);
    reloadIfIdle();
    return true;
  }

  function markUnsaved(changed, words) {
    const status = form.querySelector("#saving");
    if (changed.length) status.textContent = words || status.dataset.unsaved;
    for (const field of changed) field.classList.add("unsaved");
  }

  function fail(changed, words) {
    if (!changed.length) return true;
    markUnsaved(changed, words);
    clearTimeout(retry);
    retry = setTimeout(saveThoseLeft, RETRY_MS);
    return false;
  }

  // The page stays while somebody types, so that no reading is cut in two or goes nowhere.
  function showClosed() {
    isOutdated = true;
    const standing = form.querySelector("#standing");
    if (!standing.querySelector(".closed")) standing.replaceChildren(form.querySelector("#closed").content.cloneNode(true));
  }

  function show(page, sent) {
    const newShape = page.querySelector("#shape");
    shape.dataset.state = newShape.dataset.state;
    isOutdated = newShape.value !== shape.value;
    for (const region of page.querySelectorAll("[data-live]")) {
      const old = document.getElementById(region.id);
      if (old && old.innerHTML !== region.innerHTML) renew(old, region);
    }
    for (const fresh of page.querySelectorAll("[name^='enter|']")) {
      const field = fields.get(fresh.name);
      if (field) learn(field, fresh, sent.has(field), page);
    }
  }

  // A button that has the focus must outlive the save that leaving a field has started.
  function renew(old, fresh) {
    const [olds, news] = [[...old.children], [...fresh.children]];
    const isSameButton = (child, index) => child.tagName === "BUTTON" && child.value === news[index].value;
    if (olds.length && olds.length === news.length && olds.every(isSameButton)) {
      olds.forEach((button, index) => (button.className = news[index].className));
    } else old.replaceChildren(...fresh.childNodes);
  }

  function learn(field, fresh, wasSent, page) {
    const [, subject, , ...name] = field.name.split("|");
    const clashes = [...page.querySelectorAll("[data-clash]")].map((box) => box.dataset.clash);
    const hasClash = clashes.includes([subject, ...name].join("|"));
    const isInHand = isUnsaved(field) || (field === document.activeElement && !wasSent);
    if (fresh.hasAttribute("aria-invalid")) field.setAttribute("aria-invalid", "true");
    else field.removeAttribute("aria-invalid");
    if (wasSent && hasClash) form.querySelector("[data-clash]")?.scrollIntoView({ block: "nearest" });
    // What is being typed over stays as it was seen, so that another's value is not replaced unseen.
    if (isInHand && (!wasSent || hasClash)) return;
    if (!isInHand && field.value !== fresh.value) field.value = fresh.value;
    known.set(field, { value: fresh.value, since: shape.dataset.state });
  }

  function reloadIfIdle() {
    const inHand = document.activeElement;
    const isTyping = (inHand !== finished && inHand?.matches("input:not([type=file]), select")) || form.elements.new_serial?.value;
    const isIdle = !isTyping && !unsaved().length;
    form.querySelector("#outdated").hidden = !isOutdated || isIdle;
    if (!isOutdated || !isIdle || isLeaving) return;
    isLeaving = true;
    location.reload();
  }

  // A page that answered a form would send it again when it is reloaded.
  history.replaceState(null, "", form.action + location.hash);

  let isByPointer = false;
  document.addEventListener("pointerdown", () => {
    isByPointer = true;
    clicking = new Promise((resolve) => {
      document.addEventListener("pointerup", () => setTimeout(resolve), { once: true });
      setTimeout(resolve, LONGEST_CLICK_MS);
    });
  });
  document.addEventListener("keydown", () => ((isByPointer = false), (finished = null)), { capture: true });
  form.addEventListener("focusin", () => (finished = null));

  for (const event of ["change", "focusout", "entered"]) {
    form.addEventListener(event, ({ target }) => {
      if (fields.get(target.name) !== target || !isUnsaved(target)) return;
      // A date field reports each of its half-typed years as a change.
      if (event === "change" && target.type === "date") return;
      target.dataset.left = target.value;
      if (event === "entered" ? !target.dataset.column : isByPointer && target.tagName === "SELECT") finished = target;
      save(isLeft, false);
    });
  }

  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || fields.get(event.target.name) !== event.target) return;
    event.preventDefault();
    event.target.dispatchEvent(new Event("entered", { bubbles: true }));
  });

  // Neither a link nor a button leaves the page before all is saved.
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[href]:not([target], [download], [href^='#'])");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    isLeaving = true;
    if (!unsaved().length) return;
    event.preventDefault();
    saveAll().then((isSaved) => (isSaved ? location.assign(link.href) : (isLeaving = false)));
  });

  form.addEventListener("submit", (event) => {
    const { submitter } = event;
    if (submitter?.dataset.confirm && !submitter.dataset.sure && !confirm(submitter.dataset.confirm)) return event.preventDefault();
    isLeaving = !["pdf", "xlsx"].includes(submitter?.value);
    if (!unsaved().length) return;
    event.preventDefault();
    // The answer may replace the button, so a copy of it stands in.
    const standIn = submitter?.cloneNode();
    saveAll().then((isSaved) => {
      if (!isSaved) return void (isLeaving = false);
      if (standIn) form.append(Object.assign(standIn, { hidden: true }));
      if (standIn) standIn.dataset.sure = "yes";
      form.requestSubmit(standIn);
    });
  });

  // What is saved is not sent again: the form's own `since` is older than what this page has seen.
  form.addEventListener("formdata", ({ formData }) => {
    for (const field of fields.values()) if (!isUnsaved(field)) formData.delete(field.name);
  });

  form.addEventListener("change", ({ target }) => target.matches("[data-sends]") && form.requestSubmit());
  window.addEventListener("beforeunload", (event) => {
    if (!unsaved().length) return;
    saveAll();
    event.preventDefault();
  });
  window.addEventListener("pageshow", (event) => event.persisted && location.reload());
  document.addEventListener("visibilitychange", () => (document.hidden ? saveAll() : saveThoseLeft()));
  setInterval(() => document.hidden || isLeaving || saveThoseLeft(), LOOK_MS);
})();
