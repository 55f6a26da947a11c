// el, svg, shortName and Ladder are globals of /assets/ladder.js.

export const $ = (selector, root = document) => root.querySelector(selector);

// setText leaves text that is right alone, and with it the user's selection.
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

const views = new WeakMap(); // for each list, its items' views by key

// sync gives list a child for each item. make(item) returns {node, update}. An item keeps
// its node for as long as it keeps its key, so focus and typing survive.
export function sync(list, items, key, make) {
  const old = views.get(list) ?? new Map(), now = new Map();
  for (const item of items) {
    let id = key(item);
    while (now.has(id)) id += "'";
    now.set(id, old.get(id) ?? make(item));
    now.get(id).update?.(item);
  }
  for (const [id, view] of old) if (!now.has(id)) view.node.remove();
  [...now.values()].forEach(({ node }, i) => {
    if (list.children[i] !== node) list.insertBefore(node, list.children[i] ?? null);
  });
  views.set(list, now);
}

// fill is sync for items with no controls, which are drawn again when they change.
export const fill = (list, items, draw) => sync(list, items, JSON.stringify, (item) => ({ node: draw(item) }));

// setOptions takes [value, label] pairs, and keeps the choice if it is still among them.
export function setOptions(select, options) {
  const chosen = select.value;
  fill(select, options, ([value, label]) => new Option(label ?? value, value));
  if (options.some(([value]) => value === chosen)) select.value = chosen;
}

// offer shows a form's field with its label, or hides it and takes it out of the form's checks.
export function offer(control, shown) {
  control.closest("label").hidden = control.disabled = !shown;
}

// byNetwork puts a heading before each network's items. In a lab with one network it changes nothing.
export function byNetwork(networks, items, networkOf = (item) => item.network) {
  if (networks.length === 0) return items;
  return networks.flatMap((network) => {
    const own = items.filter((item) => (networkOf(item) ?? networks[0]) === network);
    return own.length > 0 ? [{ heading: network }, ...own] : [];
  });
}

export const networkHeading = ({ heading }, tag = "h3") => el(tag, "network-heading", heading);

export function badge(text, tone = "", title = "") {
  return Object.assign(el("span", `badge ${tone}`, text), { title });
}

export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

export const clockTime = (time) => new Date(time).toLocaleTimeString([], { timeStyle: "medium", hourCycle: "h23" });

// duration drops the zero parts of one like 2h0m0s.
export const duration = (text) => text.replace(/(?<=[hm])0[ms]/g, "");

// announce tells a screen reader.
export function announce(text) {
  const region = $("#announcer");
  region.append(el("p", "", text));
  while (region.childElementCount > 3) region.firstElementChild.remove();
}
