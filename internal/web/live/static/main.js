import { act, call, onSubmit, pause } from "./api.js";
import { $, announce, count, duration, setText } from "./dom.js";
import { showFaults } from "./faults.js";
import { showHandsets } from "./handsets.js";
import { stateQuery } from "./lookups.js";
import { showSMPP } from "./smpp.js";
import { showTopology } from "./topology.js";
import { followTraffic, showFilter } from "./traffic.js";
import { showWaiting } from "./waiting.js";

function setHealth(text, tone) {
  setText($("#health"), text);
  $("#health").className = `badge ${tone}`;
}

function show(state) {
  const stopped = state.elements.filter((e) => !e.external && !e.up).length;
  const down = state.links.filter((link) => link.known && !link.up).length;
  if (stopped) setHealth(`${count(stopped, "element")} down`, "bad");
  else if (down) setHealth(`${count(down, "link")} down`, "warn");
  else setHealth(`${count(state.elements.filter((e) => e.up).length, "element")} up`, "ok");
  setText($("#version"), state.version);
  setText($("#clock-offset"), state.clock_offset === "0s" ? "real time" : `${duration(state.clock_offset)} ahead`);
  for (const part of [showTopology, showHandsets, showFilter, showWaiting, showFaults, showSMPP]) part(state);
}

function showGone(error) {
  const banner = $("#gone");
  if (!error && !banner.hidden) {
    for (const stale of document.querySelectorAll(".error")) setText(stale, "");
    announce("The lab is back.");
  }
  banner.hidden = !error;
  document.body.classList.toggle("gone", Boolean(error));
  if (!error) return;
  setHealth("no connection", "bad");
  setText(banner, error.status
    ? `The lab's state cannot be read: ${error.message}`
    : "The lab does not answer, so this is how it was last seen. Run smslab up again, and the page will reconnect.");
}

// The state is read once a second, and sooner after a change, but never twice at once.
async function followState() {
  let wake;
  for (const name of ["changed", "visibilitychange"]) document.addEventListener(name, () => wake());
  for (;;) {
    const woken = new Promise((resolve) => (wake = resolve));
    if (!document.hidden) {
      await call("GET", `state?${stateQuery()}`, null, 15_000).then((state) => {
        showGone(null);
        show(state);
      }, showGone);
    }
    await Promise.all([pause(120), Promise.race([woken, pause(1000)])]);
  }
}

onSubmit($("#clock"), async ({ advance }) => {
  const by = advance.value.trim();
  if (await act($("#clock"), "POST", "clock", { advance: by })) announce(`The clock went ${by} ahead.`);
});

followState();
followTraffic();
