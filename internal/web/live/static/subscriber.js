// The form that adds a subscriber, or changes or removes one.
import { act, call, onSubmit, openDialog, showError } from "./api.js";
import { $, announce, offer, setOptions, setText } from "./dom.js";
import { forget } from "./lookups.js";

const dialog = $("#subscriber-dialog"), form = $("#subscriber-form"), fields = form.elements;
const lists = ["teleservices", "barred", "operator_barred"];
const noLimit = -1;

let handset = null; // the one that is being changed
let before = {}; // what the form said when it opened
let added = () => {};

// A list keeps the values for which the form has no box, such as boic.
function read() {
  const list = (name) => [
    ...[...fields[name]].filter((box) => box.checked).map((box) => box.value),
    ...(handset?.subscription?.[name] ?? []).filter((value) => ![...fields[name]].some((box) => box.value === value)),
  ];
  return {
    at: fields.at.value, attached: fields.attached.checked, radio: fields.radio.value,
    memory: fields.memory.value ? fields.memory.valueAsNumber : noLimit,
    ...Object.fromEntries(lists.map((name) => [name, list(name)])),
  };
}

function fillIn(h) {
  fields.msisdn.value = h.msisdn ?? "";
  fields.imsi.value = h.imsi ?? "";
  fields.attached.checked = h.attached;
  fields.radio.value = h.radio ?? "normal";
  fields.memory.value = h.memory ?? "";
  for (const name of lists) for (const box of fields[name]) box.checked = h.subscription[name].includes(box.value);
}

// openSubscriber opens the form for a handset h that is called name. Without one, it calls onAdded with the new subscriber.
export async function openSubscriber({ elements, h = null, name, onAdded }) {
  try {
    setOptions(fields.radio, (await call("GET", "choices")).radios.map((radio) => [radio]));
  } catch (error) {
    showError($("#handsets"), error.message);
    return;
  }
  const nodes = elements.filter((e) => e.role === "vmsc" && !e.external);
  setOptions(fields.at, [["", h ? "where it is" : "the first VMSC of its network"], ...nodes.map((e) => [e.name])]);
  form.reset();
  [handset, added] = [h, onAdded];
  if (h) fillIn(h);
  offer(fields.at, nodes.length > 1);
  fields.msisdn.disabled = fields.imsi.disabled = Boolean(h);
  $("#remove-subscriber").hidden = !h;
  setText($("h2", form), h ? `Subscriber ${name}` : "Add a subscriber");
  setText($(".primary", form), h ? "Save" : "Add subscriber");
  before = read();
  openDialog(dialog);
}

// Only what the user has changed is sent, so that what changed meanwhile stays.
onSubmit(form, async ({ msisdn, imsi }) => {
  const change = Object.fromEntries(Object.entries(read()).filter(([key, value]) => String(value) !== String(before[key])));
  const answer = handset
    ? await act(dialog, "POST", "subscribers/changes", { subscriber: handset.id, ...change })
    : await act(dialog, "POST", "subscribers", { msisdn: msisdn.value.trim(), imsi: imsi.value.trim() || undefined, ...change });
  if (!answer) return;
  dialog.close();
  if (handset) announce("The subscriber is changed.");
  else await added(answer);
});

$("#remove-subscriber").onclick = async () => {
  if (!(await act(dialog, "POST", "subscribers/removals", { subscriber: handset.id }))) return;
  dialog.close();
  forget(handset.id);
  $("#open-subscriber").focus();
  announce("The subscriber is removed.");
};
