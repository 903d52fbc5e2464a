// Every page works without this script. It spares a few clicks, and refreshes the screens.
"use strict";

const REFRESH_SECONDS = 5, PATIENCE_SECONDS = 30;
const patiently = () => AbortSignal.timeout?.(PATIENCE_SECONDS * 1000);

// An answer such as "No vote" clears the others of its contest, and they clear it.
document.addEventListener("change", ({ target }) => {
  if (target.name === "found" && target.value !== "other" && target.form.elements["other-id"]) {
    target.form.elements["other-id"].value = "";
  }
  if (!target.checked) return;
  for (const other of target.closest(".contest")?.querySelectorAll(":checked") ?? []) {
    if (other !== target && (target.matches(".alone") || other.matches(".alone"))) other.checked = false;
  }
});

// Marks that are not saved yet outlast a reload, in this tab and for this sign-in alone.
const marking = document.querySelector("form.marking");
if (marking) {
  const key = [marking.elements.token.value, marking.action, marking.elements.seen.value, marking.elements.asked.value].join(" ");
  const fields = [...marking.querySelectorAll("input:not([type=hidden]), textarea")];
  const state = (field) => (["checkbox", "radio"].includes(field.type) ? "checked" : "value");
  try {
    const draft = JSON.parse(sessionStorage.getItem(key));
    if (draft?.length === fields.length) fields.forEach((field, at) => (field[state(field)] = draft[at]));
    for (const event of ["input", "change"]) {
      document.addEventListener(event, () => sessionStorage.setItem(key, JSON.stringify(fields.map((field) => field[state(field)]))));
    }
    marking.autocomplete = "off"; // no suggestions from the counts of whoever used this browser before
  } catch {
    // The browser allows no storage. Its Back button still restores the form.
  }
}

const parsed = async (response) => new DOMParser().parseFromString(await response.text(), "text/html");

// The page stays until the server has answered, so a failure leaves the marks on the screen.
document.addEventListener("submit", async (event) => {
  const form = event.target, notice = form.querySelector("#unsaved");
  if (!notice) return;
  event.preventDefault();
  if (form.ariaBusy === "true") return;
  form.ariaBusy = "true";
  notice.textContent = "";
  const action = event.submitter?.value ?? form.querySelector("button").value;
  try {
    await (action === "save" ? save(form, notice) : leave(form, action));
  } catch {
    const [what, button] = action === "save" ? ["may not be", "Save"] : ["is not", "the button"];
    notice.textContent = `The server did not answer, so this ${what} saved. Keep this page open, and press ${button} again in a moment.`;
  }
  form.ariaBusy = "false";
});

async function leave(form, action) {
  await fetch("/static/pages.js", { method: "HEAD", cache: "no-store", signal: patiently() });
  const pressed = Object.assign(document.createElement("input"), { type: "hidden", name: "do", value: action });
  form.append(pressed);
  form.submit();
  pressed.remove();
}

// Sending the same reading twice saves it once.
async function save(form, notice) {
  if (form.dataset.refused) await renewToken(form);
  const body = new URLSearchParams(new FormData(form));
  body.set("do", "save");
  const headers = { Accept: "application/json" };
  const response = await fetch(form.action, { method: "POST", body, headers, signal: patiently() });
  if (response.headers.get("Content-Type") !== "application/json") {
    const main = (await parsed(response)).querySelector("main");
    if (!main) throw new Error("not one of our pages");
    document.querySelector("main").replaceWith(main);
    main.querySelector("[autofocus]")?.focus();
    return;
  }
  const answer = await response.json();
  if (answer.go) return location.assign(answer.go);
  notice.textContent = `Not saved. ${answer.error} Your answers are still on this page. `;
  if ([401, 403].includes(response.status)) {
    form.dataset.refused = "yes";
    const link = { href: "/sign-in", target: "_blank", textContent: "Sign in in a new tab, then press Save here again." };
    notice.append(Object.assign(document.createElement("a"), link));
  }
}

// If the same board has signed in again, its answers go on under the new sign-in.
async function renewToken(form) {
  const now = await parsed(await fetch("/board", { signal: patiently() }));
  const who = (page) => page.querySelector(".bar a[href='/board']")?.textContent;
  if (who(now) === who(document)) form.elements.token.value = now.querySelector("[name=token]").value;
}

for (const form of document.querySelectorAll("form.upload")) {
  const input = form.elements.files, status = form.querySelector("[role=status]");
  input.addEventListener("change", () => {
    const tooLarge = [...input.files].reduce((sum, file) => sum + file.size, 0) > input.dataset.most;
    input.setCustomValidity(tooLarge ? `That is over ${input.dataset.most / 2 ** 20} MB. Zip the files, or hand them to the coordinator.` : "");
  });
  form.addEventListener("submit", () => (status.textContent = "Sending and checking. Large files take minutes."));
  addEventListener("pageshow", () => (status.textContent = ""));
}

const refresh = document.getElementById("refresh");
async function keepUpToDate() {
  const parts = document.querySelectorAll("[data-live]");
  const offline = document.getElementById("offline");
  try {
    if (refresh.checked && !document.hidden) {
      const response = await fetch(parts[0].dataset.live || location.pathname, { signal: patiently() });
      if (!response.ok) throw new Error(response.statusText);
      const fresh = await parsed(response);
      for (const part of parts) {
        const now = fresh.getElementById(part.id);
        if (!now || now.isEqualNode(part)) continue;
        const focused = part.contains(document.activeElement) && document.activeElement.href;
        part.replaceWith(now);
        [...now.querySelectorAll("a")].find((link) => link.href === focused)?.focus({ preventScroll: true });
      }
      offline.textContent = "";
    }
  } catch {
    offline.textContent = "These figures are not up to date: the server is out of reach, or you are signed out.";
  }
  setTimeout(keepUpToDate, REFRESH_SECONDS * 1000);
}
if (refresh) {
  refresh.parentElement.hidden = false;
  setTimeout(keepUpToDate, REFRESH_SECONDS * 1000);
}
