import { $, announce, badge, clockTime, count, fill, setText, sync } from "./dom.js";

const joined = (...parts) => parts.filter(Boolean).join(" · ");

function drawAccount(a) {
  const owned = [...(a.short_codes ?? []), ...(a.numbers ?? []).map((prefix) => `${prefix}…`)];
  return el("li", "", el("b", "ends", a.system_id),
    el("span", "grows muted", joined(`window ${a.window}`, a.throttle && `at most ${a.throttle} a second`, owned.length > 0 && `owns ${owned.join(", ")}`)),
    a.waiting > 0 && badge(`${a.waiting} waiting`, "warn", "Messages and delivery receipts that the application has not taken yet"),
    a.sessions > 0 ? badge(count(a.sessions, "session"), "ok") : badge("not bound"));
}

function drawSession(s) {
  return el("li", "", el("b", "ends", s.account), el("span", "grows", `${s.bind} from ${s.peer}`), el("time", "", `since ${clockTime(s.since)}`),
    el("span", "why", joined(`${s.submitted} submitted`, `${s.refused} refused`, `${s.delivered} deliver_sm`, s.unanswered > 0 && `${s.unanswered} unanswered`)));
}

function drawRefusal(r) {
  return el("li", "", r.warning ? badge("warning", "warn") : badge(r.status || "refused", "bad"), el("b", "ends", r.command),
    el("bdi", "grows muted", joined(r.account, r.peer, r.count > 1 && count(r.count, "time"))), el("time", "", clockTime(r.time)),
    el("p", "", r.field && el("code", "", `${r.field}: `), r.cause), r.fix && el("p", "", el("b", "", "Fix: "), r.fix));
}

function side({ centre }) {
  const node = $("#smpp-side").content.firstElementChild.cloneNode(true);
  node.ariaLabel = $("h2", node).textContent = `SMPP at ${centre}`;
  const update = (s) => {
    const newest = $(".refusals", node).firstElementChild, latest = s.refusals.at(-1);
    setText($(".address", node), s.address);
    fill($(".accounts", node), s.accounts, drawAccount);
    fill($(".sessions", node), s.sessions, drawSession);
    fill($(".refusals", node), s.refusals.toReversed(), drawRefusal);
    setText($(".more-accounts", node), s.accounts_total > s.accounts.length ? `These are the first ${s.accounts.length} of ${s.accounts_total}.` : "");
    setText($(".more-sessions", node), s.sessions_total === 0 ? "No application is bound."
      : s.sessions_total > s.sessions.length ? `These are the latest ${s.sessions.length} of ${s.sessions_total}.` : "");
    $(".no-refusals", node).hidden = Boolean(latest);
    if (node.isConnected && latest?.count === 1 && $(".refusals", node).firstElementChild !== newest) announce(`SMPP ${latest.command}: ${latest.cause}`);
  };
  return { node, update };
}

// The link at the top of the page sums up the cards, which may be out of view.
function showLink(sides) {
  const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
  const sessions = sum(sides.map((s) => s.sessions_total));
  const [refusals, warnings] = [false, true].map((warning) => sum(sides.flatMap((s) => s.refusals).map((r) => (Boolean(r.warning) === warning ? r.count : 0))));
  const parts = [
    [`SMPP ${sides[0]?.address}${sides.length > 1 ? ` and ${sides.length - 1} more` : ""}`, "address"],
    [count(sessions, "session"), sessions > 0 ? "badge ok" : "badge"],
    refusals > 0 && [count(refusals, "refusal"), "badge bad"], warnings > 0 && [count(warnings, "warning"), "badge warn"],
  ];
  fill($("#smpp-link"), parts.filter(Boolean), ([text, className]) => el("span", className, text));
}

export function showSMPP({ smpp }) {
  sync($("#smpp"), smpp, (s) => s.centre, side);
  showLink(smpp);
  $("#smpp").hidden = $("#smpp-link").hidden = smpp.length === 0;
}
