import { act, call, onSubmit, openDialog, showError } from "./api.js";
import { $, announce, count, duration, offer, setOptions, setText, sync } from "./dom.js";

const card = $("#faults"), dialog = $("#fault-dialog"), form = $("#fault-form"), fields = form.elements;
const effects = {
  error: "Answer with an error", delay: "Answer late", silence: "Stay silent",
  abort: "Abort the dialogue", reject: "Reject the invoke", duplicate: "Answer twice",
};
const smppEffects = { error: "Answer with a status", delay: "Answer late", silence: "Do not answer", disconnect: "Drop the session" };
const receiptEffects = { early: "Send the delivery receipt before the response", twice: "Send the delivery receipt twice" };
const outcomes = {
  undeliverable: "The message is accepted and fails. Its delivery receipt says UNDELIV.",
  expired: "The message is accepted and expires. Its delivery receipt says EXPIRED.",
  rejected: "The message is accepted and then rejected. Its delivery receipt says REJECTD.",
  delayed: "The message arrives after the delay.",
  "no-receipt": "The message arrives, but no delivery receipt comes.",
};
let choices = null;
let accounts = [];

const inWords = (outcome) => outcome.replace("-", " ");

function effectOf(f) {
  if (f.outcome) return inWords(f.outcome) + (f.delay ? ` by ${duration(f.delay)}` : "");
  return [
    f.delay && `${duration(f.delay)} late`, f.error, f.raw && "raw octets", f.reject && `reject ${f.reject}`,
    f.abort && "abort", f.silence && "silence", f.duplicate && "answers twice", f.disconnect && "drops the session",
    f.receipt && (f.receipt === "early" ? "delivery receipt before the response" : `delivery receipt ${f.receipt}`), f.accepted && "still carried out",
  ].filter(Boolean).join(", ");
}

function scopeOf(f) {
  const what = f.operation ?? (f.outcome ? "messages" : f.centre ? "SMPP submissions" : "every operation");
  const share = f.probability !== undefined && `${Number((f.probability * 100).toPrecision(10))}%`;
  return [
    share ? `${share} of ${what}` : what, f.account && `from ${f.account}`, f.subscriber && `for ${f.subscriber}`, f.prefix && `for ${f.prefix}…`,
    f.times ? `${f.hits} of ${count(f.times, "hit")}` : count(f.hits, "hit"),
  ].filter(Boolean).join(" · ");
}

// Whoever removes a fault also removes the button that they are on.
async function remove(path) {
  if (!(await act(card, "DELETE", path))) return;
  $("#open-fault").focus();
  announce("Cleared.");
}

function row(f) {
  const what = el("span", "grows"), scope = el("span", "why"), button = el("button", "button small", "Clear");
  button.type = "button";
  button.onclick = () => remove(`faults/${encodeURIComponent(f.element)}/${f.id}`);
  const update = (now) => {
    setText(what, effectOf(now));
    setText(scope, scopeOf(now));
    button.ariaLabel = `Clear ${effectOf(now)} on ${now.element}`;
  };
  return { node: el("li", "", el("b", "ends", f.element), what, button, scope), update };
}

export function showFaults({ faults, smpp, elements }) {
  accounts = [...new Set(smpp.flatMap((side) => side.accounts.map((a) => a.system_id)))];
  const centre = (f) => elements.some((e) => e.name === f.element && e.role === "smsc");
  sync($("#fault-list"), faults.map((f) => ({ ...f, centre: centre(f) })), (f) => `${f.element}/${f.id}`, row);
  $("#no-faults").hidden = faults.length > 0;
  $("#clear-faults").hidden = $("#fault-list").hidden = faults.length === 0;
}

const options = (names) => names.map((name) => [name]);

// Each kind of fault sets the choices that fit the fields above them, and lists the fields that it has.
const kinds = {
  outcome() {
    setOptions(fields.outcome, choices.outcomes.map((name) => [name, inWords(name)]));
    return ["outcome", fields.outcome.value === "delayed" && "delay", accounts.length > 1 && "account", "subscriber", "prefix"];
  },
  smpp() {
    setOptions(fields.operation, [["", "every submission"], ...options(choices.smpp_operations)]);
    const submits = /^$|^submit_|^data_sm/.test(fields.operation.value);
    setOptions(fields.effect, Object.entries(submits ? { ...smppEffects, ...receiptEffects } : smppEffects));
    setOptions(fields.error, options(choices.smpp_statuses));
    const effect = fields.effect.value;
    return ["operation", "effect", effect, accounts.length > 1 && "account", ...(submits ? [effect in smppEffects && "accepted", "subscriber", "prefix"] : [])];
  },
  signalling() {
    setOptions(fields.element, options(choices.faults.map((c) => c.element)));
    const element = choices.faults.find((c) => c.element === fields.element.value);
    setOptions(fields.operation, [["", "every operation"], ...options(element.operations.map((op) => op.name))]);
    setOptions(fields.error, options((element.operations.find((op) => op.name === fields.operation.value) ?? element).errors));
    setOptions(fields.effect, element.effects.map((key) => [key, effects[key]]));
    setOptions(fields.reject, options(choices.rejects));
    return ["element", "operation", "effect", fields.effect.value, ...(element.by_subscriber ? ["subscriber", "prefix"] : [])];
  },
};

const kindsOffered = () => [
  choices.outcomes.length > 0 && ["outcome", "Outcome of a message"],
  choices.smpp_operations.length > 0 && accounts.length > 0 && ["smpp", "SMPP fault"],
  choices.faults.length > 0 && ["signalling", "Network fault (MAP, CAP, CBSP)"],
].filter(Boolean);

function narrow() {
  setOptions(fields.kind, kindsOffered());
  setOptions(fields.account, [["", "any"], ...options(accounts)]);
  const shown = ["kind", ...kinds[fields.kind.value](), "probability", "times"];
  for (const control of fields) if (control.name) offer(control, shown.includes(control.name));
  setText($("#outcome-hint"), outcomes[fields.outcome.value] ?? "");
  $("#outcome-hint").hidden = fields.outcome.disabled;
}

// faultOf has a key for each field that is shown and filled in.
function faultOf() {
  const given = [...new FormData(form)].map(([key, value]) => [key, value.trim()]).filter(([, value]) => value);
  const { kind, effect, times, accepted, ...fault } = Object.fromEntries(given);
  if (effect in receiptEffects) fault.receipt = effect;
  else if (effect && !fields[effect]) fault[effect] = true;
  return { ...fault, times: times && Number(times), accepted: accepted && true };
}

$("#open-fault").onclick = async () => {
  showError(card, "");
  try {
    choices = await call("GET", "choices");
    if (kindsOffered().length === 0) throw new Error("No element of this lab can be given a fault.");
    narrow();
    openDialog(dialog);
  } catch (error) {
    showError(card, error.message);
  }
};
$("#clear-faults").onclick = () => remove("faults");
form.onchange = narrow;
onSubmit(form, async () => {
  if (!(await act(dialog, "POST", "faults", faultOf()))) return;
  dialog.close();
  announce("The fault is set.");
});
