import { call, changed, pause } from "./api.js";
import { $, byNetwork, count, setOptions, setText } from "./dom.js";
import { digits, labelOf, noticeHandsets } from "./handsets.js";

const limit = 2000;
const scroller = $("#ladder-scroller"), filter = $("#filter"), ladder = new Ladder($("#ladder"), { limit, clock: true });

let handsets = [];
let shown = () => true;
let paused = false;
let held = []; // what came during the pause
let following = true; // the user has not scrolled back
let size = ""; // the scroller's, when following was last decided
let unseen = 0; // drawn below where the user is reading

const atEnd = () => scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 30;

const isNews = (message) => !message.replaces && shown(message);

const sizeNow = () => `${scroller.clientWidth}x${scroller.clientHeight}`;

function toEnd() {
  following = true;
  scroller.scrollTop = scroller.scrollHeight;
  unseen = 0;
}

function showControls() {
  const empty = !$(".ladder-row:not([hidden])", scroller), waiting = unseen + held.filter(isNews).length;
  scroller.hidden = empty;
  $("#no-traffic").hidden = !empty;
  setText($("#no-traffic"), paused ? "Paused."
    : filter.value ? `No messages about ${filter.selectedOptions[0].text} yet.`
    : "Send a text from a handset, and every message that it causes appears here. Try it with the recipient switched off, then switch it on.");
  $("#newest").hidden = waiting === 0;
  setText($("#newest"), `${count(waiting, "new message")} ↓`);
  $("#pause").ariaPressed = String(paused);
}

// Handsets that have no name share a lane, since there may be any number of them.
function onSharedLane(message) {
  const end = message.radio && ["from", "to"].find((key) => /^\d{5,}$/.test(message[key]));
  return end ? { ...message, [end]: "(others)", note: `${end} +${message[end]} ${message.note ?? ""}` } : message;
}

// add follows the newest, unless the user has scrolled back or is reading a message's fields.
function add(messages) {
  if (paused) {
    held = [...held, ...messages].slice(-limit);
    showControls();
    return;
  }
  const follow = atEnd() && !$(".ladder-row:not([hidden]) .ladder-detail", scroller);
  ladder.append(messages);
  showControls();
  if (follow) toEnd();
  else unseen = atEnd() ? 0 : Math.min(unseen + messages.filter(isNews).length, limit);
  showControls();
}

function setPaused(on) {
  paused = on;
  add(held.splice(0));
}

function clear() {
  ladder.clear();
  held = [];
  unseen = 0;
  $("#missed").hidden = true;
  showControls();
}

function applyFilter() {
  const h = handsets.find(({ id }) => id === filter.value), keys = h && [h.id, digits(h.msisdn), h.imsi];
  shown = (message) => !h || message.subscribers.some((key) => keys.includes(key));
  ladder.filter(shown);
  showControls();
  toEnd();
  showControls();
}

export function showFilter(state) {
  const chosen = filter.value;
  handsets = state.handsets;
  Ladder.order = state.lanes;
  ladder.setRoles(new Map(state.elements.map((e) => [e.name, e.role])));
  const placed = [...handsets.map((h) => [h.id, h.network]), ...state.elements.map((e) => [e.name, e.network])];
  ladder.setNetworks(new Map(placed.filter(([, network]) => network)), state.networks);
  const listed = byNetwork(state.networks, handsets).filter((h) => !h.heading);
  setOptions(filter, [["", "Everyone"], ...listed.map((h) => [h.id, h.network ? `${labelOf(h)} (${h.network})` : labelOf(h)])]);
  if (filter.value !== chosen) applyFilter();
}

export async function followTraffic() {
  for (let after = 0, lost = false; ; ) {
    let answer;
    try {
      answer = await call("GET", `ladder?after=${after}`);
    } catch {
      // It may be another lab that answers next, and that counts from the start.
      [after, lost] = [0, true];
      changed();
      await pause(1000);
      continue;
    }
    if (lost) clear();
    if (answer.missed && after > 0) $("#missed").hidden = false;
    [after, lost] = [answer.next, false];
    if (answer.messages.length > 0) {
      add(answer.messages.map(onSharedLane));
      // Under load they would come and go too fast to read.
      if (!answer.missed) noticeHandsets(answer.messages);
      changed();
    }
    await pause(100);
  }
}

filter.onchange = applyFilter;
$("#pause").onclick = () => setPaused(!paused);
$("#clear").onclick = clear;
$("#newest").onclick = () => {
  setPaused(false);
  toEnd();
  [...scroller.querySelectorAll(".ladder-row:not([hidden]) > .arrow")].at(-1)?.focus();
  showControls();
};
scroller.onscroll = () => {
  if (size === sizeNow()) following = atEnd();
  if (unseen === 0 || !atEnd()) return;
  unseen = 0;
  showControls();
};
scroller.onclick = ({ target }) => {
  const row = target.closest(".arrow")?.parentNode;
  if (row && $(".ladder-detail", row)) row.scrollIntoView({ block: "nearest" });
};
new ResizeObserver(() => {
  if (following && unseen === 0) toEnd();
  size = sizeNow();
}).observe(scroller);
showControls();
