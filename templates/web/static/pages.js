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

// The page stays until the server has answered, so a failure leaves the marks on the screen.
// Sending the same reading twice saves it once.
const saving = document.getElementById("saving");
saving?.addEventListener("submit", async (event) => {
  if (event.submitter?.value !== "save") return;
  event.preventDefault();
  if (saving.ariaBusy === "true") return;
  saving.ariaBusy = "true";
  const body = new URLSearchParams(new FormData(saving));
  body.set("do", "save");
  const notice = document.getElementById("unsaved");
  notice.textContent = "";
  try {
    const headers = { Accept: "application/json" };
    const response = await fetch(saving.action, { method: "POST", body, headers, signal: patiently() });
    if (response.headers.get("Content-Type") === "application/json") {
      const answer = await response.json();
      if (answer.go) location.assign(answer.go);
      else notice.textContent = `Not saved. ${answer.error} Your answers are still on this page.`;
    } else {
      const shown = new DOMParser().parseFromString(await response.text(), "text/html");
      const main = shown.querySelector("main");
      if (!main) throw new Error("not one of our pages");
      document.querySelector("main").replaceWith(main);
      scrollTo(0, 0);
    }
  } catch {
    notice.textContent = "The server did not answer, so this may not be saved. Keep this page open, and press Save again in a moment.";
  }
  saving.ariaBusy = "false";
});

const refresh = document.getElementById("refresh");
async function keepUpToDate() {
  const parts = document.querySelectorAll("[data-live]");
  const offline = document.getElementById("offline");
  try {
    if (refresh.checked && !document.hidden) {
      const response = await fetch(parts[0].dataset.live || location.pathname, { signal: patiently() });
      if (!response.ok) throw new Error(response.statusText);
      const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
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
