
{
  const page = JSON.parse(document.getElementById("data").textContent);
  Ladder.order = page.lanes;
  document.title = `${page.headline} · smslab ${page.command}`;
  const written = new Date(page.written), local = new Date(written - written.getTimezoneOffset() * 60_000);
  const facts = [page.subject, local.toISOString().slice(0, 19).replace("T", " "), `smslab ${page.version}`];
  const main = el("main", "",
    page.error && el("pre", "notice bad", page.error),
    ...(page.notes ?? []).map((note) => el("p", "notice", note)));
  document.body.append(el("header", page.failed ? "failed" : page.unjudged ? "error" : "",
    el("p", "mono muted", `smslab ${page.command}`),
    el("h1", "", page.headline),
    el("p", "muted", facts.filter(Boolean).join(" · "))), main);
  if (page.load) showLoad(main, page.load);
  if (page.features) showFeatures(main, page.features);
  if (page.sections) showSections(page.clauses ? showViews(main, page) : main, page);
}
