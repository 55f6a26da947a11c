import { $, setText } from "./dom.js";

// call sends one request. An error's status is undefined if there was no answer.
export async function call(method, path, body, timeout = 60_000) {
  let response;
  try {
    response = await fetch(`/page/${path}`, {
      method,
      headers: method === "POST" ? { "Content-Type": "application/json" } : {},
      body: method === "POST" ? JSON.stringify(body ?? {}) : undefined,
      signal: AbortSignal.timeout(timeout),
    });
  } catch {
    throw new Error("The lab does not answer.");
  }
  if (response.ok) return response.json();
  const problem = await response.json().catch(() => ({}));
  throw Object.assign(new Error(problem.error?.replace(/^the request's body: /, "") ?? `The lab answered ${response.status}.`), { status: response.status });
}

export const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

// changed asks for the lab's state to be read again soon.
export const changed = () => document.dispatchEvent(new Event("changed"));

export const showError = (place, text) => setText($(".error", place), text);

// Typing in a place answers its error.
document.addEventListener("input", ({ target }) => {
  const place = target.closest(".phone, #clock, dialog, #handsets");
  if (place) showError(place, "");
});

const latest = new WeakMap(); // each place's last action

// act sends what the user asked for in a place, after what they asked there before. It
// returns the answer, or shows an error in that place and returns null.
export function act(place, method, path, body) {
  const run = async () => {
    showError(place, "");
    try {
      return await call(method, path, body);
    } catch (error) {
      showError(place, error.message);
      return null;
    } finally {
      changed();
    }
  };
  latest.set(place, (latest.get(place) ?? Promise.resolve()).then(run));
  return latest.get(place);
}

// onSubmit handles a form, one submission at a time. A disabled button would lose the focus.
export function onSubmit(form, handle) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    try {
      await handle(form.elements);
    } finally {
      form.ariaBusy = "false";
    }
  });
}

// openDialog shows a dialog without the error of the last time.
export function openDialog(dialog) {
  showError(dialog, "");
  $("[data-close]", dialog).onclick = () => dialog.close();
  dialog.showModal();
}
