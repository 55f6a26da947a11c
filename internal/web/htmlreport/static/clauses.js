
const clausesHash = "#/clauses"; // no scenario's id has a slash

const verdictBadge = (verdict) => el("span", `badge ${verdictTones[verdict]}`, verdict);

// countVerdicts counts verdicts in words, the gravest first.
function countVerdicts(items) {
  const counts = Object.keys(verdictWords.run).map((verdict) => [items.filter((item) => item.verdict === verdict).length, verdict]);
  return counts.filter(([n]) => n > 0).map(([n, verdict]) => `${n} ${verdict === "error" && n > 1 ? "errors" : verdict}`).join(", ");
}

function showFeatures(main, features) {
  const offer = (f) => el("span", f.offered ? "badge ok" : "badge", f.offered ? "offered" : "not offered");
  main.append(el("section", "card sheet features", el("h2", "", "Features of the external elements"),
    table(["element", "feature", "result", "source", "meaning"], features.map((f) => [f.element, el("code", "", f.name), offer(f), f.source, f.description]))));
}

function findingRow({ id, name, verdict, evidence, replay }) {
  return el("div", "finding", verdictBadge(verdict),
    Object.assign(el("a", "", name), { href: `#${encodeURIComponent(id)}` }),
    evidence ? el("pre", "", evidence) : verdict === "passed" && el("p", "muted", "Every step passed."),
    replay && verdict !== "skipped" && replayLine(replay));
}

// A clause's findings are drawn when it is opened.
function clauseRow(clause) {
  const details = el("details", "clause", el("summary", "", verdictBadge(clause.verdict), el("strong", "", clause.name), el("span", "muted", countVerdicts(clause.findings))));
  const open = () => {
    details.open = true;
    if (details.childElementCount === 1) details.append(...clause.findings.map(findingRow));
  };
  details.addEventListener("toggle", () => details.open && open());
  return { clause, details, open };
}

async function showClauses(view, packed) {
  const clauses = await unpack(packed), rows = clauses.map(clauseRow);
  view.append(el("p", "muted", `Clauses: ${countVerdicts(clauses)}. A verdict covers only what the clause's scenarios test.`),
    el("div", "card clauses", ...rows.map((row) => row.details)));
  for (const row of rows.filter((row) => row.clause.verdict === "failed").slice(0, openAtFirst)) row.open();
  let closed = [];
  addEventListener("beforeprint", () => {
    closed = rows.filter((row) => !row.details.open);
    for (const row of closed) row.open();
  });
  addEventListener("afterprint", () => {
    for (const row of closed) row.details.open = false;
  });
}

// showViews returns the place for the scenarios. A screen has one view at a time, and paper has both.
function showViews(main, page) {
  const clauses = el("section", "view", el("h2", "", "Clauses")), scenarios = el("section", "view", el("h2", "", "Scenarios"));
  const link = (name, href) => Object.assign(el("a", "", name), { href });
  const toScenarios = link("Scenarios", "#/scenarios"), toClauses = link("Clauses", clausesHash);
  main.append(el("nav", "views", toScenarios, toClauses), clauses, scenarios);
  function follow() {
    const byClause = location.hash === clausesHash;
    clauses.classList.toggle("current", byClause);
    scenarios.classList.toggle("current", !byClause);
    toClauses.ariaCurrent = String(byClause);
    toScenarios.ariaCurrent = String(!byClause);
  }
  addEventListener("hashchange", follow);
  follow();
  showClauses(clauses, page.clauses);
  return scenarios;
}
