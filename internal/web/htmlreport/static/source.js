
// stepRow stands in a ladder where a step began. word is the verdict of the step that ended the scenario.
function stepRow({ line, text, stopped }, word) {
  return el("p", stopped ? "step stopped" : "step",
    el("span", "ladder-time", `line ${line}`), el("span", "", stopped && el("span", "badge", word), el("code", "", text)));
}

function sourceView({ first, lines, marked, note }, word) {
  const rows = lines.map((text, i) => el("span", first + i === marked ? "marked" : "",
    el("span", "line-number", first + i), el("span", "", text, first + i === marked && el("span", "badge", word))));
  const view = el("details", "source", el("summary", "", "Source"), note && el("p", "muted", note), el("pre", "", ...rows));
  view.open = Boolean(marked);
  return view;
}
