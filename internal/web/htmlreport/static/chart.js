
function figure(value) {
  return value.toLocaleString("en", Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
}

// ticks counts from 0 to at least most, in about n steps of 1, 2 or 5 times a power of ten.
function ticks(most, n) {
  most ||= 1;
  const power = 10 ** Math.floor(Math.log10(most / n));
  const step = [1, 2, 5, 10].map((m) => m * power).find((s) => most / s <= n);
  return Array.from({ length: Math.ceil(most / step - 1e-9) + 1 }, (_, i) => i * step);
}

// chart plots each series of {name, tone, y(point)} against x(point). A y of null is a gap.
// limit is {name, value}, drawn as a level line.
function chart({ title, points, x, xUnit, series, yUnit, limit }) {
  const height = 220, top = 10, bottom = height - 38, left = 66;
  const values = series.map(() => el("span", "mono"));
  const where = el("span", "mono muted");
  const plot = Object.assign(el("div", "plot"), { tabIndex: 0, role: "group", ariaLabel: `${title}. Left and right arrows read the values.` });
  const legend = el("span", "legend", where, ...series.map((s, i) => el("span", "",
    svg("svg", { width: 22, height: 8 }, svg("path", { class: `series ${s.tone}`, d: "M0 4H22" })), s.name, values[i])));
  legend.ariaLive = "polite";
  const cursor = svg("path", { class: "cursor" });
  let toX, at = -1;

  function read(index) {
    const point = points[(at = index)];
    where.textContent = point ? `at ${figure(x(point))}` : "";
    series.forEach((s, i) => (values[i].textContent = point && s.y(point) !== null ? figure(s.y(point)) : ""));
    cursor.setAttribute("d", point ? `M${toX(x(point))} ${top}V${bottom}` : "");
  }

  function draw(width) {
    const right = width - 20;
    const end = Math.max(0, ...points.map(x)) || 1;
    const xs = ticks(end, Math.max(3, Math.floor(width / 90))).filter((v) => v <= end * 1.001);
    const ys = ticks(Math.max(limit?.value ?? 0, ...series.flatMap((s) => points.map((p) => s.y(p) ?? 0))), 5);
    toX = (v) => left + (v / end) * (right - left);
    const toY = (v) => bottom - (v / ys.at(-1)) * (bottom - top);
    const text = (x, y, anchor, content, more) => svg("text", { x, y, "text-anchor": anchor, ...more }, content);
    const line = (s) => points.map((p, i) => (s.y(p) === null ? "" : `${i && s.y(points[i - 1]) !== null ? "L" : "M"}${toX(x(p))} ${toY(s.y(p))}`)).join("");
    const dots = (s) => points.filter((p) => points.length <= 40 && s.y(p) !== null).map((p) => svg("circle", { class: `dot ${s.tone}`, cx: toX(x(p)), cy: toY(s.y(p)), r: 2.5 }));
    plot.replaceChildren(svg("svg", { width, height, "aria-hidden": true },
      ...ys.flatMap((v) => [svg("path", { class: v ? "grid" : "axis", d: `M${left} ${toY(v)}H${right}` }), text(left - 8, toY(v) + 4, "end", figure(v))]),
      ...xs.flatMap((v) => [svg("path", { class: "axis", d: `M${toX(v)} ${bottom}v4` }), text(toX(v), bottom + 17, "middle", figure(v))]),
      text((left + right) / 2, height - 4, "middle", xUnit),
      text(-(top + bottom) / 2, 11, "middle", yUnit, { transform: "rotate(-90)" }),
      ...(limit?.value ? [svg("path", { class: "limit", d: `M${left} ${toY(limit.value)}H${right}` }), text(left + 6, toY(limit.value) + (toY(limit.value) < top + 14 ? 13 : -5), "start", limit.name, { class: "limit-name" })] : []),
      ...series.flatMap((s) => [svg("path", { class: `series ${s.tone}`, d: line(s) }), ...dots(s)]),
      cursor));
  }

  new ResizeObserver(() => draw(plot.clientWidth)).observe(plot);
  plot.addEventListener("pointermove", (event) => {
    const distance = (p) => Math.abs(toX(x(p)) - (event.clientX - plot.getBoundingClientRect().left));
    read(points.reduce((best, p, i) => (distance(p) < distance(points[best]) ? i : best), 0));
  });
  plot.addEventListener("keydown", (event) => {
    const to = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: points.length - 1 }[event.key];
    if (!points[to]) return;
    event.preventDefault();
    read(to);
  });
  for (const type of ["pointerleave", "blur"]) plot.addEventListener(type, () => read(-1));
  return el("figure", "card chart", el("figcaption", "", el("h2", "", title), legend), plot);
}
