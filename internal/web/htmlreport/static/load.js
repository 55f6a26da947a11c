
function showLoad(main, load) {
  const card = (title, content) => el("section", "card sheet", el("h2", "", title), content);
  const met = (yes) => el("span", `badge ${yes ? "ok" : "bad"}`, yes ? "met" : "missed");
  const tile = (name, value, unit) => el("div", "", el("dt", "", name), el("dd", "", figure(value), unit && el("span", "muted", ` ${unit}`)));
  const latency = (key) => (point) => (point.completed ? point[key] : null);
  const tally = (title, name, rows) => rows && card(title, table([name, "count"], rows.map((row) => [row.name, figure(row.count)]), [1]));
  const overTime = { points: load.points, x: (point) => point.at, xUnit: "seconds" };
  const maxP99 = { name: "--max-p99", value: load.max_p99 };

  main.append(el("dl", "card tiles",
    tile("rate", load.rate, "/s"), tile("completed", load.completed), tile("failed", load.failed),
    ...(load.completed ? [tile("p50", load.p50, "ms"), tile("p99", load.p99, "ms"), tile("p99.9", load.p999, "ms"), tile("max", load.max, "ms")] : [])));
  if (load.firewall) {
    const { faked, honest, wrong_passes: passes, wrong_stops: stops } = load.firewall;
    const wrong = (name, value, of, meaning) => el("div", value ? "wrong" : "", ...tile(name, value, of).children, el("dd", "meaning", meaning));
    main.append(card("Firewall", el("dl", "tiles",
      wrong("wrong passes", passes, `of ${figure(faked)} faked`, "Faked requests that reached the home network"),
      wrong("wrong stops", stops, `of ${figure(honest)} honest`, "Honest messages that did not reach their handset"))));
  }
  main.append(el("div", "columns",
    card("Thresholds", table(["", "flag", "limit", "measured"], load.thresholds.map((t) => [met(t.met), el("code", "", t.name), t.limit, t.got]), [2, 3])),
    tally("Failures by cause", "cause", load.causes), tally("Completed by flow", "flow", load.flows)));

  if (load.shards) {
    const rows = load.shards.map((s) => [s.name, figure(s.late), figure(s.rate), figure(s.completed), figure(s.failed), figure(s.p99), s.identities?.join("; ")]);
    main.append(card("Shards", table(["shard", "start s", "rate /s", "completed", "failed", "p99 ms", "identity"], rows, [1, 2, 3, 4, 5])));
  }
  if (load.trials) {
    const fixed = { points: load.trials.filter((t) => t.offered).sort((a, b) => a.offered - b.offered), x: (t) => t.offered, xUnit: "offered a second" };
    const rows = load.trials.map((t) => [met(!t.missed), t.offered ? figure(t.offered) : "no limit", figure(t.rate), figure(t.p99), figure(t.failed), t.missed?.join("; ")]);
    main.append(card("Trials of the search", table(["", "offered /s", "achieved /s", "p99 ms", "failed", "why"], rows, [1, 2, 3, 4])),
      el("div", "columns",
        chart({ ...fixed, title: "Rate achieved", yUnit: "operations a second", series: [{ name: "completed", tone: "first", y: (t) => t.rate }] }),
        chart({ ...fixed, title: "Latency by rate", yUnit: "milliseconds", limit: maxP99, series: [{ name: "p99", tone: "first", y: latency("p99") }] })),
      el("p", "muted", load.highest ? `The trial at ${figure(load.highest)}/s:` : "The trial that is judged above:"));
  }
  if (!load.points.length) return;
  main.append(
    chart({
      ...overTime, title: "Rate", yUnit: "operations a second", limit: { name: "--min-rate", value: load.min_rate },
      series: [{ name: "started", tone: "third", y: (point) => point.started }, { name: "completed", tone: "first", y: (point) => point.rate }],
    }),
    chart({
      ...overTime, title: "Latency", yUnit: "milliseconds", limit: maxP99,
      series: [{ name: "p50", tone: "second", y: latency("p50") }, { name: "p99", tone: "first", y: latency("p99") }, { name: "p99.9", tone: "third", y: latency("p999") }],
    }));
  if (load.failed) {
    main.append(chart({ ...overTime, title: "Failures", yUnit: "operations a second", series: [{ name: "failed", tone: "bad", y: (point) => point.failures }] }));
  }
}
