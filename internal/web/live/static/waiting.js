import { act, onSubmit, openDialog } from "./api.js";
import { $, announce, badge, byNetwork, count, fill, networkHeading, setText, sync } from "./dom.js";
import { digits, labelOf, waitingFlags, who } from "./handsets.js";

const latestEnded = 5;
const tones = { pending: "warn", delivered: "ok", failed: "bad", expired: "bad" };

const named = (m) => ({ ...m, from: who(m.from), to: who(m.to) });

function drawStored(m) {
  const text = m.status_report ? "status report" : m.text;
  const why = m.state !== "delivered" && [m.attempts > 0 && count(m.attempts, "attempt"), m.map_error ?? m.error].filter(Boolean).join(", ");
  const row = el("li", "",
    el("b", "ends", el("bdi", "", m.from), " → ", el("bdi", "", m.to)),
    Object.assign(el("bdi", "grows", text), { title: text }), badge(m.state, tones[m.state]), why && el("span", "why", why));
  row.dataset.state = m.state;
  return row;
}

function queue({ centre }) {
  const title = el("h3"), list = el("ul", "rows"), hint = el("p", "hint"), node = el("div", "", title, list, hint);
  node.dataset.queue = centre;
  const update = ({ waiting_total: total, waiting }) => {
    setText(title, `At ${centre}: ${total > 0 ? count(total, "message") : "nothing"}`);
    fill(list, waiting.map(named), drawStored);
    setText(hint, total > waiting.length ? `Only the first ${waiting.length} are listed.` : total > 0 ? "" : "Messages that the SMSC cannot deliver yet wait here.");
  };
  return { node, update };
}

export function showWaiting({ queues, handsets, elements, networks }) {
  const grouped = byNetwork(networks, queues, (q) => elements.find((e) => e.name === q.centre)?.network);
  sync($("#queues"), grouped, (q) => JSON.stringify([q.heading, q.centre]), (q) => (q.heading ? { node: networkHeading(q) } : queue(q)));
  const ended = queues.flatMap((q) => q.ended.slice(-latestEnded).reverse());
  fill($("#ended"), ended.map(named), drawStored);
  $("#ended-title").hidden = ended.length === 0;
  $("#open-submit").hidden = queues.length === 0;
  const marked = handsets
    .map((h) => ({ name: labelOf(h), network: h.home_network, flags: waitingFlags(h), centres: (h.subscription?.waiting_scs ?? []).map((sc) => `+${digits(sc)}`) }))
    .filter(({ flags, centres }) => flags.length + centres.length > 0);
  fill($("#waiting-data"), byNetwork(networks, marked), ({ heading, name, flags, centres }) => heading ? networkHeading({ heading }, "li") : el("li", "",
    el("b", "ends", name), el("span", "grows", centres.length > 0 && `will alert ${centres.join(", ")}`), ...flags.map((flag) => badge(...flag))));
  const seen = elements.some((e) => e.role === "hlr" && e.up && !e.external);
  setText($("#no-waiting-data"), seen ? "The HLR has no message waiting data (MWD) for these handsets." : "The data is unknown, because the HLR is down or external.");
  $("#no-waiting-data").hidden = marked.length > 0;
}

const dialog = $("#submit-dialog");
$("#open-submit").onclick = () => openDialog(dialog);
onSubmit($("#submit-form"), async ({ from, to, text }) => {
  if (!(await act(dialog, "POST", "messages", { from: from.value.trim(), to: to.value.trim(), text: text.value }))) return;
  text.value = "";
  dialog.close();
  announce("The message was accepted.");
});
