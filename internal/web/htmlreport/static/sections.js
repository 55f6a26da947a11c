
const verdictWords = {
  run: { failed: "failed", error: "error", skipped: "skipped", passed: "passed" },
  audit: { failed: "broken" },
  decode: { failed: "error", passed: "ok" },
};
const verdictTones = { failed: "bad", error: "doubt", skipped: "warn", passed: "ok" };
const openAtFirst = 10; // more would hold up the first paint

function table(headings, rows, numbers = []) {
  const cells = (tag, row) => el("tr", "", ...row.map((cell, i) => el(tag, numbers.includes(i) ? "number" : "", cell)));
  return el("table", "", el("thead", "", cells("th", headings)), el("tbody", "", ...rows.map((row) => cells("td", row))));
}

async function unpack(packed) {
  const bytes = Uint8Array.from(atob(packed), (c) => c.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

function failureCard(f) {
  const pair = (name, text) => (text ? [el("dt", "", name), el("dd", "", el("pre", "", text))] : []);
  return el("div", "failure",
    el("p", "", el("strong", "", f.message), " ", el("code", "muted", f.place)),
    (f.expected || f.got) && el("dl", "", ...pair("expected", f.expected), ...pair("got", f.got)),
    f.fields && table(["field", "expected", "got"], f.fields.map((m) => [m.field, m.expected, m.got])));
}

const replayLine = (command) => el("span", "replay", "Replay: ", el("code", "", command));

// crossingList says what a firewall did with each request. To stop one is no failure, so it is not red.
function crossingList(crossings) {
  return el("ul", "crossings", ...crossings.map(({ box, from, request, passed, how, times }) => el("li", "",
    el("span", passed ? "badge ok" : "badge warn", `${box} ${passed ? "passed" : "stopped"}`), " ",
    el("span", "", el("b", "", request), ` from ${from} `, el("span", "muted", passed ? how : `with ${how}`), times > 1 && ` (${times} times)`))));
}

async function fill(details, section) {
  const { messages, roles = {}, networks = {}, titles = {}, steps = [], source, detail, notes = [], failure, violations, crossings, replay } = await unpack(section.body);
  const link = Object.assign(el("a", "", "link"), { href: `#${encodeURIComponent(section.id)}` });
  details.append(el("p", "facts", ...section.facts.filter(Boolean).map((fact) => el("span", "", fact)),
    ...(section.tags ?? []).map((tag) => el("span", "badge", tag)), link));
  details.append(...notes.map((note) => el("p", "facts", note)));
  if (replay) details.append(el("p", "facts", replayLine(replay)));
  if (crossings) details.append(crossingList(crossings));
  if (violations) details.append(el("ul", "violations", ...violations.map((text) => el("li", "", el("span", "badge bad", "violation"), " ", text))));
  if (detail) details.append(Ladder.detail(detail));
  if (messages) {
    const ladder = new Ladder(details.appendChild(el("div")));
    ladder.setRoles(new Map(Object.entries(roles)));
    ladder.setNetworks(new Map(Object.entries(networks)));
    ladder.setTitles(new Map(Object.entries(titles)));
    const arrows = ladder.append(messages);
    for (const { index, word } of [...(failure?.marks ?? [])].reverse()) ladder.mark(arrows[index], word);
    // The failure of a check or an action concerns no message, and stands under its step.
    const underStep = failure && !failure.marks && steps.at(-1)?.stopped;
    if (failure && !underStep) ladder.remark(arrows[failure.after], failureCard(failure));
    for (const step of steps) ladder.divide(arrows[step.before], stepRow(step, section.verdict));
    if (underStep) ladder.divide(arrows[steps.at(-1).before], failureCard(failure));
  } else {
    details.append(...steps.map((step) => stepRow(step, section.verdict)));
    if (failure) details.append(failureCard(failure));
    else if (!detail && section.verdict !== "skipped") details.append(el("p", "facts", "No message passed."));
  }
  if (source) details.append(sourceView(source, section.verdict));
}

function sectionRow(section, words) {
  const details = el("details", `section ${section.verdict}`, el("summary", "",
    el("span", `badge ${verdictTones[section.verdict]}`, words[section.verdict]),
    el("span", "title", el("span", "name", section.name), section.remark && el("span", "remark", section.remark)),
    el("span", "aside mono muted", section.aside)));
  let filled;
  const open = () => {
    details.open = true;
    return (filled ??= fill(details, section));
  };
  details.addEventListener("toggle", () => details.open && open());
  const text = [section.name, section.remark, section.aside, section.words, ...section.facts, ...(section.tags ?? [])].join(" ").toLowerCase();
  return { section, details, text, open };
}

// filters returns the controls that hide rows, and a function that shows only those with some words, or all again.
function filters(rows, words) {
  const search = Object.assign(el("input"), { type: "search", placeholder: "Filter", ariaLabel: "Filter by text" });
  const tags = [...new Set(rows.flatMap((row) => row.section.tags ?? []))].sort();
  const tag = Object.assign(el("select", "", new Option("all tags", ""), ...tags.map((name) => new Option(name, name))), { ariaLabel: "Filter by tag", hidden: !tags.length });
  const status = el("output", "muted");
  let verdict = "";
  const buttons = ["", ...Object.keys(words)].flatMap((value) => {
    const count = rows.filter((row) => !value || row.section.verdict === value).length;
    const button = Object.assign(el("button", "button", words[value] ?? "all", el("span", "muted", count)), { type: "button", value });
    button.addEventListener("click", () => apply((verdict = value)));
    return count ? [button] : [];
  });
  function apply() {
    const wanted = search.value.toLowerCase().split(/\s+/);
    // A word in quotes is found only as a whole.
    const has = (text, word) => text.includes(word) || ` ${text} `.includes(word.replace(/^"(.+)"$/, " $1 "));
    for (const { section, details, text } of rows) {
      details.hidden = !(wanted.every((word) => has(text, word)) && (!verdict || section.verdict === verdict) && (!tag.value || section.tags?.includes(tag.value)));
    }
    for (const button of buttons) button.setAttribute("aria-pressed", button.value === verdict);
    const shown = rows.filter((row) => !row.details.hidden).length;
    status.textContent = shown < rows.length ? `${shown} of ${rows.length}` : "";
  }
  search.addEventListener("input", apply);
  tag.addEventListener("change", apply);
  apply();
  const bar = Object.assign(el("div", "filters", search, tag, ...buttons, status), { role: "search", hidden: rows.length < 2 });
  function find(text) {
    tag.value = verdict = "";
    search.value = text;
    apply();
  }
  return [bar, find];
}

function showSections(main, page) {
  const words = verdictWords[page.command];
  const rows = page.sections.map((section) => sectionRow(section, words));
  const [bar, find] = filters(rows, words);
  const list = el("div", "card sections");
  for (const row of rows) list.append(row.details);
  if (page.operations) {
    main.append(operationsCard(page.operations, (text) => {
      find(text);
      list.querySelector(".section:not([hidden]) > summary")?.focus();
    }));
  }
  main.append(bar, list);

  const first = rows.length <= 3 ? rows : rows.filter((row) => ["failed", "error"].includes(row.section.verdict)).slice(0, openAtFirst);
  const opened = Promise.all(first.map((row) => row.open()));
  async function follow() {
    const row = rows.find(({ section }) => location.hash === `#${encodeURIComponent(section.id)}`);
    if (!row) return;
    if (row.details.hidden) find("");
    await Promise.all([opened, row.open()]); // or what fills in above would move it
    row.details.firstChild.focus({ preventScroll: true });
    row.details.scrollIntoView();
  }
  addEventListener("hashchange", follow);
  follow();
}
