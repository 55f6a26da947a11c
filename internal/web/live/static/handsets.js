import { act, call, onSubmit, showError } from "./api.js";
import { $, announce, badge, byNetwork, clockTime, fill, networkHeading, setOptions, setText, sync } from "./dom.js";
import { forget, placeOf, queryOf, remember } from "./lookups.js";
import { openSubscriber } from "./subscriber.js";

const noticedAtOnce = 4;
let handsets = [];
let lab = { elements: [], networks: [] };
let unplaced = []; // messages that came before the lab's state

export const digits = (number) => (number ?? "").replace(/^\+/, "");
export const labelOf = (handset) => handset.name || (handset.msisdn ? `+${digits(handset.msisdn)}` : handset.id);

// who gives a number's handset its name, if it has one.
export const who = (number) => handsets.find((h) => h.msisdn && digits(h.msisdn) === digits(number))?.name || number;

// waitingFlags lists the HLR's flags that are set (TS 23.040 3.2.6), with their meanings.
export function waitingFlags({ subscription: s }) {
  return [
    s?.mnrf && ["MNRF", "warn", "The HLR has marked the handset as not reachable"],
    s?.mnrg && ["MNRG", "warn", "The HLR has marked the handset as not reachable by GPRS"],
    s?.mcef && ["MCEF", "warn", "The HLR has marked the handset's memory as full"],
  ].filter(Boolean);
}

const isFull = (h) => h.memory !== undefined && h.stored >= h.memory;

function flagsOf(h) {
  if (h.error) return [];
  return [
    !h.attached ? ["off"] : h.registered ? ["on", "ok"] : ["not registered", "warn"],
    h.network !== h.home_network && ["roaming", "doubt", `A subscriber of ${h.home_network}`],
    [...(h.subscription?.barred ?? []), ...(h.subscription?.operator_barred ?? [])].length > 0 && ["barred", "bad", "Barring is active for this subscriber"],
    h.radio && h.radio !== "normal" && [h.radio, "bad", "The radio condition, which decides how paging and delivery end"],
    h.memory !== undefined && [isFull(h) ? "full" : `${h.stored}/${h.memory}`, isFull(h) ? "bad" : "", `${h.stored} of ${h.memory} parts stored`],
    ...waitingFlags(h),
    h.vlr_mnrf && !h.subscription?.mnrf && ["VLR MNRF", "warn", "The VLR will tell the HLR when the handset is back"],
  ].filter(Boolean);
}

function messagesOf({ inbox = [], displayed = [], broadcasts = [] }) {
  return [
    ...inbox.map((m) => ({ ...m, kind: "stored", from: who(m.from), remark: m.complete ? m.parts > 1 && `${m.parts} parts` : "incomplete" })),
    ...displayed.map((m) => ({ ...m, kind: "flash", from: who(m.from), remark: "class 0" })),
    ...broadcasts.map((m) => ({ ...m, kind: "broadcast", from: `Broadcast ${m.id}`, remark: m.cell })),
  ].sort((a, b) => new Date(a.time) - new Date(b.time));
}

function drawMessage(m) {
  const body = el("p", m.data ? "text mono" : "text", m.data ?? m.text);
  body.dir = "auto";
  return el("li", `bubble ${m.kind}`, el("p", "meta", el("bdi", "", m.from), m.remark && el("span", "", m.remark), el("time", "", clockTime(m.time))), body);
}

function outcomeOf(sent) {
  if (!sent) return "";
  const why = sent.error || (sent.rp_cause && `RP-Cause ${sent.rp_cause}`);
  return `To ${who(sent.to)}: ${sent.state}${why ? `, ${why}` : ""}${sent.status === undefined ? "" : `; report: ${sent.status}`}`;
}

function phone(h) {
  const node = $("#phone").content.firstElementChild.cloneNode(true), name = labelOf(h);
  const button = (action) => $(`[data-action="${action}"]`, node), form = $("form", node), screen = $(".screen", node);
  const post = (action) => act(node, "POST", `handsets/${encodeURIComponent(h.id)}/${action}`);
  let moving = false;
  node.dataset.handset = h.id;
  node.ariaLabel = `Handset ${name}`;
  $("h3", node).textContent = $("h3", node).title = name;
  $("h3", node).classList.toggle("long", name.length > 9);
  screen.ariaLabel = `Inbox of ${name}`;
  button("power").ariaLabel = `Power of ${name}`;
  form.elements.text.ariaLabel = `Message from ${name}`;
  const named = handsets.filter((other) => other.name);
  form.elements.to.value = named[(named.indexOf(h) + 1) % named.length]?.name ?? "";

  button("power").onclick = () => post(h.attached ? "detach" : "attach");
  button("fill").onclick = () => post(isFull(h) ? "free" : "fill");
  button("clear").onclick = () => post("clear");
  button("move").ariaLabel = `Serving node of ${name}`;
  button("move").onchange = async ({ target }) => {
    moving = true;
    if (await act(node, "POST", "moves", { subscriber: h.id, to: target.value })) announce(`${name} is at ${target.value}.`);
    moving = false;
  };
  button("edit").ariaLabel = `Edit subscriber ${name}`;
  button("edit").onclick = () => openSubscriber({ elements: lab.elements, h, name });
  button("hide").ariaLabel = `Hide handset ${name}`;
  button("hide").onclick = () => {
    forget(h.id);
    $("#lookup input").focus();
  };
  // A handset in use must not make way for those that the ladder brings.
  node.addEventListener("focusin", () => placeOf(h.id) >= 0 && remember(h.id, true));
  onSubmit(form, async ({ to, text, report }) => {
    const message = { from: h.id, to: to.value.trim(), text: text.value, status_report: report.checked };
    if (!(await act(node, "POST", "messages", message))) return;
    if (text.value === message.text) text.value = "";
    announce(`${name} is sending to ${message.to}.`);
  });

  const update = (now) => {
    h = now;
    const messages = messagesOf(h), inbox = $(".inbox", node), newest = inbox.lastElementChild;
    const atEnd = screen.scrollHeight - screen.scrollTop - screen.clientHeight < 24;
    fill(inbox, messages, drawMessage);
    if (atEnd) screen.scrollTop = screen.scrollHeight;
    if (node.isConnected && messages.length > 0 && inbox.lastElementChild !== newest) {
      announce(`${name} has a message from ${messages.at(-1).from}: ${messages.at(-1).text}`);
    }
    if (!node.isConnected) queueMicrotask(() => (screen.scrollTop = screen.scrollHeight));
    $(".empty", node).hidden = messages.length > 0;
    setText($(".empty", node), h.unknown ? "No serving node has this handset." : h.error ?? (h.attached ? "No messages" : "Switched off. Messages wait at the SMSC."));
    setText($(".number", node), h.name && h.msisdn ? `+${digits(h.msisdn)}` : "");
    fill($(".flags", node), flagsOf(h), (flag) => badge(...flag));
    setText($(".outcome", node), outcomeOf(h.sent?.at(-1)));
    $(".outcome", node).dataset.state = h.sent?.at(-1)?.state ?? "";
    node.classList.toggle("off", !h.attached);
    button("power").ariaChecked = String(Boolean(h.attached));
    setText(button("fill"), isFull(h) ? "Free memory" : "Fill memory");
    const role = lab.elements.find((e) => e.name === h.at)?.role;
    setOptions(button("move"), lab.elements.filter((e) => e.role === role && !e.external).map((e) => [e.name]));
    if (!moving && button("move").value !== (h.at ?? "")) button("move").value = h.at ?? "";
    $(".at", node).hidden = !h.movable || !h.at;
    button("hide").hidden = placeOf(h.id) < 0;
    button("edit").hidden = Boolean(h.error) || !h.subscription;
    form.hidden = $("footer", node).hidden = button("power").hidden = Boolean(h.error);
  };
  return { node, update };
}

export function showHandsets(state) {
  for (const h of state.handsets) if (h.unknown && placeOf(h.id) >= 0) forget(h.id);
  // Those that were looked up stand first, where they are seen.
  const place = (h) => (placeOf(h.id) < 0 ? state.handsets.length : placeOf(h.id));
  handsets = state.handsets.filter((h) => !h.unknown || h.name).sort((a, b) => place(a) - place(b));
  lab = { ...lab, ...state };
  const focused = document.activeElement; // which a phone loses when it goes to another network
  sync($("#phones"), byNetwork(lab.networks, handsets), (h) => JSON.stringify([h.heading, h.id]), (h) => (h.heading ? { node: networkHeading(h) } : phone(h)));
  if (focused !== document.activeElement && focused?.isConnected) focused.focus();
  $("#phones").classList.toggle("grouped", lab.networks.length > 0);
  setOptions($("#recipients"), handsets.map((h) => [labelOf(h)]));
  $("#no-phones").hidden = handsets.length > 0;
  noticeHandsets(unplaced.splice(0));
}

// noticeHandsets shows the handsets that have just sent or received something.
export function noticeHandsets(messages) {
  if (lab.elements.length === 0) {
    unplaced = messages;
    return;
  }
  const known = new Set([...lab.elements.map((e) => e.name), ...handsets.flatMap((h) => [h.id, digits(h.msisdn), h.imsi])]);
  const ends = messages.filter((m) => m.radio && m.label.startsWith("RP-")).flatMap((m) => [digits(m.from), digits(m.to)]);
  for (const id of [...new Set(ends)].filter((end) => !known.has(end)).slice(-noticedAtOnce)) remember(id, false);
}

// bringUp shows a handset by its name, or by its number however that is written.
async function bringUp(typed) {
  const { handsets: all } = await call("GET", `state?${queryOf([typed])}`);
  const found = all.find((h) => [h.id, h.name, h.msisdn, h.imsi].some((key) => digits(key) === digits(typed))) ?? all.at(-1);
  if (found.error) throw new Error(found.error);
  let h = handsets.find(({ imsi }) => imsi === found.imsi);
  if (!h || placeOf(h.id) >= 0) remember(h?.id ?? (found.name || digits(found.msisdn)), true);
  if (!h) {
    h = { ...found, id: found.name || digits(found.msisdn) };
    showHandsets({ handsets: [h, ...handsets] });
  }
  $(`[data-handset="${CSS.escape(h.id)}"]`).scrollIntoView({ block: "nearest" });
  announce(`Handset ${labelOf(h)} is shown.`);
}

const showFailure = (error) => showError($("#handsets"), error.message);

onSubmit($("#lookup"), ({ number }) => {
  showError($("#handsets"), "");
  return bringUp(number.value.trim()).then(() => (number.value = ""), showFailure);
});
$("#open-subscriber").onclick = () => openSubscriber({ elements: lab.elements, onAdded: (added) => bringUp(added.imsi).catch(showFailure) });
