"use strict";

// el makes an element. Strings among its children become text, never markup.
function el(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children.filter((child) => child || child === 0));
  return node;
}

// svg makes an element of a picture.
function svg(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

// shortName is an element's name under that of its network, which it need not repeat. networks has each element's.
function shortName(name, networks) {
  const network = networks.get(name), short = network && name.startsWith(`${network}-`) && name.slice(network.length + 1);
  return short && networks.get(short) !== network ? short : name;
}

const timeOfDay = new Intl.DateTimeFormat("en-GB", { hour: "2-digit", minute: "2-digit", second: "2-digit", fractionalSecondDigits: 3, hourCycle: "h23" });

// Ladder draws messages as a sequence diagram in root. It keeps the last `limit` of them.
// With `clock` it gives each the time of day, and otherwise the time since the first.
class Ladder {
  // order has the roles as their lanes stand after the handsets. A page sets it before it draws.
  static order = [];

  #root;
  #roles = new Map();
  #networks = new Map();
  #networkOrder = [];
  #titles = new Map();
  #limit;
  #clock;
  #groups = el("div", "ladder-networks");
  #names = el("div", "ladder-lanes");
  #body = el("div", "ladder-body");
  #lanes = new Map();
  #messages = new WeakMap(); // by arrow
  #shown = () => true;
  #start = null;
  #stop = null; // the one arrow that Tab reaches
  #opened = null;

  constructor(root, { limit = Infinity, clock = false } = {}) {
    this.#root = root;
    this.#limit = limit;
    this.#clock = clock;
    const head = el("div", "ladder-head", el("span", "ladder-time", clock ? "time" : "ms"), el("div", "", this.#groups, this.#names));
    head.setAttribute("aria-hidden", "true");
    this.#body.setAttribute("role", "group");
    this.#body.setAttribute("aria-label", "Messages. Arrow keys move, Enter opens.");
    root.classList.add("ladder");
    root.classList.toggle("clock", clock);
    root.replaceChildren(head, this.#body);
    this.#body.addEventListener("click", (event) => {
      const arrow = event.target.closest(".arrow");
      if (!arrow) return;
      const closing = arrow === this.#opened?.arrow;
      this.#open(closing ? null : arrow);
      this.#focus(arrow);
    });
    new ResizeObserver(() => requestAnimationFrame(() => this.#stagger())).observe(this.#names);
    this.#body.addEventListener("keydown", (event) => this.#key(event));
  }

  // append draws more messages, and returns their arrows. One that `replaces` a seq corrects that arrow.
  append(messages) {
    const arrows = messages.map((message) => {
      if (message.replaces) return this.#correct(message);
      const arrow = this.#arrow(message);
      this.#body.append(el("div", "ladder-row", arrow));
      arrow.parentNode.hidden = !this.#shown(message);
      return arrow;
    });
    for (let extra = this.#body.childElementCount - this.#limit; extra > 0; extra--) {
      this.#body.firstElementChild.remove();
    }
    this.#arrange();
    return arrows;
  }

  clear() {
    this.#body.replaceChildren();
    this.#lanes.clear();
    this.#start = this.#opened = null;
    this.#arrange();
  }

  // filter shows only the messages for which shown is true, now and as more come.
  filter(shown) {
    this.#shown = shown ?? (() => true);
    for (const row of this.#body.children) row.hidden = !this.#shown(this.#messages.get(row.firstChild));
    this.#arrange();
  }

  // setRoles gives elements' roles by name. Any other lane's is read from its name.
  setRoles(roles) {
    if (String([...roles]) === String([...this.#roles])) return;
    this.#roles = roles;
    this.#arrange();
  }

  // setTitles gives lanes that are named by an address a title above it. It comes before the messages.
  setTitles(titles) {
    this.#titles = titles;
  }

  // setNetworks gives the networks of lanes by name. Those that order lacks stand in order of appearance.
  setNetworks(networks, order = []) {
    if (String([...networks, order]) === String([...this.#networks, this.#networkOrder])) return;
    [this.#networks, this.#networkOrder] = [networks, order];
    this.#arrange();
  }

  // mark singles an arrow out with a word, and puts a remark under it.
  mark(arrow, word, remark) {
    arrow.classList.add("marked");
    arrow.querySelector(".arrow-text").prepend(el("span", "badge", word));
    if (remark) arrow.after(remark);
    this.#setStop(arrow);
  }

  // remark puts something under an arrow, or with no arrow above the first.
  remark(arrow, node) {
    if (arrow) arrow.parentNode.append(node);
    else this.#body.before(node);
  }

  // divide puts something across the lanes: above an arrow, or with no arrow under the last.
  // It suits a ladder that has all its messages, and is not filtered.
  divide(arrow, node) {
    this.#body.insertBefore(node, arrow?.parentNode ?? null);
  }

  #correct(message) {
    const row = [...this.#body.children].findLast((row) => this.#messages.get(row.firstChild).seq === message.replaces);
    if (!row) return null;
    const arrow = row.firstChild, corrected = this.#arrow(message);
    arrow.className = corrected.className;
    arrow.replaceChildren(...corrected.children);
    this.#messages.set(arrow, { ...message, seq: message.replaces });
    return arrow;
  }

  #lane(name) {
    if (!this.#lanes.has(name)) this.#lanes.set(name, { name, place: `--lane-${this.#lanes.size}`, network: false });
    return this.#lanes.get(name);
  }

  #arrow(message) {
    const from = this.#lane(message.from), to = this.#lane(message.to);
    if (!message.radio && message.outcome !== "missing") from.network = to.network = true;
    if (message.radio) from.radio = to.radio = true;
    if (message.label.startsWith("CBCH")) from.network = true;
    if (message.label.startsWith("SMS-BROADCAST")) to.role = "cell";
    if (message.fields && message.fields[0][0] !== "m3ua") [from.beside, to.beside] = [to.name, from.name];
    const via = message.via ?? [];
    const spoken = (name) => this.#titles.get(name) || name;
    const text = el("span", "arrow-text",
      el("span", "visually-hidden", `${[`${spoken(message.from)} to ${spoken(message.to)}`, ...via].join(" via ")}: `),
      el("span", "arrow-label", message.label), " ",
      ...(message.loss ? [el("span", "arrow-loss", message.loss), " "] : []),
      message.note && el("span", "arrow-note", message.note));
    const arrow = el("button", message.underway ? "arrow underway" : "arrow",
      el("span", "ladder-time", this.#stamp(message.time)), this.#track(from, via.map((name) => this.#lane(name)), to, message.loss), text);
    arrow.type = "button";
    arrow.tabIndex = -1;
    arrow.dataset.outcome = message.outcome;
    if (message.outcome !== "missing") arrow.setAttribute("aria-expanded", "false");
    this.#messages.set(arrow, message);
    return arrow;
  }

  // track draws a line for each leg. Lanes move as more come, so the style sheet works out where a way turns back.
  #track(from, relays, to, lost) {
    for (const relay of relays) {
      relay.ends ??= new Map();
      const key = from.place + to.place;
      relay.ends.set(key, { from: from.name, to: to.name, count: (relay.ends.get(key)?.count ?? 0) + 1 });
    }
    const way = (lost && relays.length > 0 ? [from, ...relays] : [from, ...relays, to]).map((lane) => `var(${lane.place})`);
    const direction = (leg) => `clamp(-1, ${way[leg + 1]} - ${way[leg]}, 1)`;
    const track = el("span", "arrow-track");
    let turns = "0";
    for (let leg = 0; leg < way.length - 1; leg++) {
      const line = track.appendChild(el("span", way[leg] === way[leg + 1] ? "arrow-line self" : "arrow-line"));
      line.style.setProperty("--a", way[leg]);
      line.style.setProperty("--b", way[leg + 1]);
      line.style.setProperty("--turns", `calc(${turns})`);
      if (leg < way.length - 2) {
        const turn = `max(0, -1 * ${direction(leg)} * ${direction(leg + 1)})`;
        line.classList.add("passes");
        line.style.setProperty("--turn", turn);
        turns += ` + ${turn}`;
      } else if (lost) {
        line.classList.add("lost");
        line.classList.toggle("short", relays.length === 0 && from !== to);
      }
    }
    track.style.setProperty("--turns", `calc(${turns})`);
    return track;
  }

  // placeRelay puts a relay's lane where it is between the ends of most messages that pass it.
  static #placeRelay(lanes, relay) {
    const between = Array(lanes.length + 1).fill(0);
    for (const { from, to, count } of relay.ends.values()) {
      const ends = [from, to].map((name) => lanes.findIndex((lane) => lane.name === name));
      if (ends.includes(-1)) continue;
      for (let place = Math.min(...ends) + 1; place <= Math.max(...ends); place++) between[place] += count;
    }
    lanes.splice(between.lastIndexOf(Math.max(...between)), 0, relay);
  }

  #stamp(time) {
    if (!time) return "";
    if (this.#clock) return timeOfDay.format(time);
    const ms = time - (this.#start ??= time);
    return Math.abs(ms) < 1e4 ? ms.toFixed(1) : `${(ms / 1000).toFixed(Math.abs(ms) < 1e5 ? 3 : Math.abs(ms) < 1e6 ? 2 : 0)} s`;
  }

  // rank is -1 for a handset. A lane of unknown role, such as an address in a capture, comes last.
  #rank({ name, role, radio, network }) {
    role ??= this.#roles.get(name);
    if (!role && radio && !network) return -1;
    const rank = Ladder.order.findIndex((known) => (role ? role === known : name.toLowerCase().includes(known)));
    return rank < 0 ? Ladder.order.length : rank;
  }

  // Lanes of one role go by name, and those of none by appearance, so that a dialogue starts on the left.
  #arrange() {
    const all = [...this.#lanes.values()].map((lane) => ({ ...lane, rank: this.#rank(lane) }));
    const lanes = all.filter((lane) => !lane.ends);
    lanes.sort((a, b) => a.rank - b.rank || (a.rank < Ladder.order.length && a.name.localeCompare(b.name, "en", { numeric: true })));
    for (const relay of all.filter((lane) => lane.ends)) Ladder.#placeRelay(lanes, relay);
    this.#group(lanes);
    const heading = ({ name }) => (this.#roles.has(name) ? shortName(name, this.#networks) : name);
    this.#root.style.setProperty("--lanes", Math.max(lanes.length, 1));
    this.#root.classList.toggle("long-names", lanes.some((lane) => heading(lane).length > 9));
    this.#names.replaceChildren(...lanes.map((lane, i) => {
      this.#root.style.setProperty(lane.place, i);
      const title = this.#titles.get(lane.name), name = title ? el("span", "titled", el("b", "", title), lane.name) : el("span", "", heading(lane));
      return Object.assign(el("span", lane.rank < 0 ? "handset" : "", name), { title: lane.name });
    }));
    this.#stagger();
    if (!this.#body.contains(this.#stop) || this.#stop.parentNode.hidden) this.#setStop(this.#visible()[0] ?? null);
  }

  // A handset, a cell or an application stands with the element that it last spoke to.
  #networkOf(name) {
    return this.#networks.get(name) ?? this.#networks.get(this.#lanes.get(name)?.beside) ?? "";
  }

  // group puts each network's lanes together under its name. A relay between networks stands at the edge of its own.
  #group(lanes) {
    const of = (name) => this.#networkOf(name), seen = [...this.#lanes.keys()].map(of);
    const order = [...new Set([...this.#networkOrder, ...seen])].filter((network) => network && seen.includes(network));
    this.#root.classList.toggle("grouped", order.length > 0);
    this.#groups.replaceChildren();
    if (order.length === 0) return;
    order.push("");
    const rank = (lane) => order.indexOf(of(lane.name));
    const isBorder = (lane) => [...(lane.ends?.values() ?? [])].some(({ from, to }) => of(from) !== of(to));
    const side = (lane) => (!isBorder(lane) ? 0 : rank(lane) === 0 ? 1 : -1);
    lanes.sort((a, b) => rank(a) - rank(b) || side(a) - side(b));
    const bands = [];
    let start = 0;
    for (const [i, network] of order.entries()) {
      const size = lanes.filter((lane) => rank(lane) === i).length, share = (count) => `${(100 * count) / lanes.length}%`;
      if (size === 0) continue;
      const label = this.#groups.appendChild(Object.assign(el("span", "", network), { title: network }));
      label.style.width = share(size);
      start += size;
      bands.push(`${i % 2 ? "var(--band)" : "transparent"} 0 ${share(start)}`);
    }
    this.#root.style.setProperty("--bands", `linear-gradient(90deg, ${bands.join(", ")})`);
  }

  // Headings that would touch alternate between two lines.
  #stagger() {
    const names = [...this.#names.children], gap = 8;
    const width = (name) => (name?.firstChild.scrollWidth ?? 0);
    const room = this.#names.clientWidth / names.length;
    this.#names.classList.toggle("staggered", names.some((name, i) => width(name) > room || (width(name) + width(names[i + 1])) / 2 + gap > room));
  }

  #visible() {
    return [...this.#body.querySelectorAll(".ladder-row:not([hidden]) > .arrow")];
  }

  #setStop(arrow) {
    if (this.#stop) this.#stop.tabIndex = -1;
    this.#stop = arrow;
    if (arrow) arrow.tabIndex = 0;
  }

  #focus(arrow) {
    this.#setStop(arrow);
    arrow.focus();
  }

  #key(event) {
    if (event.key === "Escape" && this.#opened) {
      this.#focus(this.#opened.arrow);
      this.#open(null);
      return;
    }
    if (!event.target.matches(".arrow") || event.altKey || event.ctrlKey || event.metaKey) return;
    const arrows = this.#visible(), at = arrows.indexOf(event.target);
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: arrows.length - 1 }[event.key];
    if (!arrows[to]) return;
    event.preventDefault();
    if (this.#opened) this.#open(arrows[to]);
    this.#focus(arrows[to]);
  }

  #open(arrow) {
    this.#opened?.pane.remove();
    this.#opened?.arrow.setAttribute("aria-expanded", "false");
    this.#opened = null;
    if (!arrow?.hasAttribute("aria-expanded")) return;
    this.#opened = { arrow, pane: Ladder.detail(this.#messages.get(arrow)) };
    arrow.setAttribute("aria-expanded", "true");
    arrow.parentNode.append(this.#opened.pane);
  }

  // detail shows every layer's fields, and the bytes.
  static detail({ problem, fields = [], hex }) {
    return el("div", "ladder-detail",
      problem && el("p", "problem mono", problem),
      fields.length > 0 && el("div", "layers", ...fields.map(Ladder.#field)),
      hex && el("div", "bytes", el("h3", "", `${hex.length / 2} octets`), Ladder.#dump(hex)));
  }

  static #field([name, value]) {
    if (!Array.isArray(value)) return el("div", "field", el("span", "field-name", `${name}: `), value);
    const group = el("details", "", el("summary", "", name), el("div", "", ...value.map(Ladder.#field)));
    group.open = true;
    return group;
  }

  static #dump(hex) {
    const octets = hex.match(/../g), dump = el("pre");
    const character = (octet) => (octet >= "20" && octet < "7f" ? String.fromCharCode(parseInt(octet, 16)) : ".");
    for (let at = 0; at < octets.length; at += 16) {
      const row = octets.slice(at, at + 16);
      dump.append(el("span", "offset", at.toString(16).padStart(4, "0")), `  ${row.join(" ").padEnd(47)}  `,
        el("span", "ascii", row.map(character).join("")), "\n");
    }
    return dump;
  }
}
