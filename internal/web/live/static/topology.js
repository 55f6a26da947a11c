import { act } from "./api.js";
import { $, announce, fill, setText, sync } from "./dom.js";
import { box, place, placeNetworks, route } from "./layout.js";

const protocols = { m3ua: "M3UA", cbsp: "CBSP", relay: "relay" };
const hint = "Press a dot to cut or restore its link.";

const root = $("#topology"), frames = svg("g"), lines = svg("g"), boxes = svg("g"), buttons = el("div");
const picture = svg("svg", { role: "img" }, frames, lines, boxes);
root.append(picture, buttons);

let state = null, layout = null;

const nameOf = (link) => `${link.from} – ${link.to}`;
const statusOf = (link) => (!link.known ? "unknown" : link.up ? "up" : link.cut ? "cut" : "down");

function drawFrame({ name, x, y, width, height }) {
  return svg("g", { class: "network", "data-network": name }, svg("rect", { x, y, width, height, rx: 9 }), svg("text", { x: x + 14, y: y + 17 }, name));
}

function drawElement({ name, label, caption, external, stopped, detail, x, y }) {
  return svg("g", { class: `element${external ? " external" : ""}${stopped ? " stopped" : ""}`, transform: `translate(${x} ${y})`, "data-element": name },
    svg("title", {}, detail),
    svg("rect", { x: -box.width / 2, y: -box.height / 2, width: box.width, height: box.height, rx: 7 }),
    svg("text", { class: "name", y: -2 }, label.length > 9 ? `${label.slice(0, 8)}…` : label),
    svg("text", { class: "role", y: 12 }, stopped ? "down" : external ? "external" : caption));
}

function linkButton(link) {
  const node = el("button", "link");
  node.type = "button";
  node.setAttribute("role", "switch");
  node.dataset.link = `${link.from}-${link.to}`;
  node.dataset.kind = link.kind;
  node.ariaLabel = `Link from ${link.from} to ${link.to}`;
  node.onclick = () => act($("#network"), "POST", "links", { from: link.from, to: link.to, up: statusOf(link) === "cut" });
  for (const name of ["pointerenter", "pointerleave", "focus", "blur"]) node.addEventListener(name, () => requestAnimationFrame(showCaption));
  const update = (now) => {
    if (statusOf(now) !== statusOf(link)) announce(`The link from ${now.from} to ${now.to} is ${statusOf(now)}.`);
    link = now;
    node.ariaChecked = String(statusOf(link) !== "cut");
    node.disabled = !link.known || link.kind === "relay"; // which cannot be cut
    node.dataset.status = statusOf(link);
    node.title = `${nameOf(link)}: ${protocols[link.kind]}, ${statusOf(link)}${link.kind === "relay" ? "; it cannot be cut" : ""}`;
    Object.assign(node.style, { left: `${link.spot.x}px`, top: `${link.spot.y}px` });
  };
  return { node, update };
}

function showCaption() {
  setText($("#link-caption"), ($(".link:hover", root) ?? $(".link:focus-visible", root))?.title ?? hint);
}

function draw() {
  const { roles, elements, links, networks } = state, width = root.clientWidth;
  const networkOf = new Map(elements.map((e) => [e.name, e.network]));
  const captions = new Map(roles.map((role) => [role.name, role.caption]));
  const shape = JSON.stringify([width, elements.map((e) => [e.name, e.role, e.network]), links.map(nameOf)]);
  if (layout?.shape !== shape) {
    const { height, centres, frames: drawn = [] } = networks.length > 0 ? placeNetworks(roles, elements, networks, width) : place(roles, elements, width);
    fill(frames, drawn, drawFrame);
    root.classList.toggle("grouped", drawn.length > 0);
    layout = { shape, centres, routes: route(links, centres, width, height) };
    picture.setAttribute("height", height);
    picture.ariaLabel = `Elements: ${elements.map((e) => `${e.name} (${e.external ? "external " : ""}${captions.get(e.role)}${e.network ? ` of ${e.network}` : ""})`).join(", ")}`;
  }
  const routed = links.map((link, i) => ({ ...link, ...layout.routes[i] }));
  fill(lines, routed, (link) => svg("path", { d: link.path, class: `line ${link.kind}`, "data-status": statusOf(link) }));
  fill(boxes, elements.map((e) => ({
    name: e.name, label: shortName(e.name, networkOf), caption: captions.get(e.role), external: e.external, stopped: !e.external && !e.up, ...layout.centres.get(e.name),
    detail: [`${e.name}: ${captions.get(e.role)}`, e.gt && `global title ${e.gt}`, e.point_code && `point code ${e.point_code}`].filter(Boolean).join("\n"),
  })), drawElement);
  sync(buttons, routed, nameOf, linkButton);
  showCaption();
}

// A stopped element explains its links, and one that the user cut needs no explaining.
function troublesOf({ elements, links }) {
  const stopped = elements.filter((e) => !e.external && !e.up);
  const down = links.filter((link) => statusOf(link) === "down" && !stopped.some((e) => e.name === link.from || e.name === link.to));
  return [...stopped.map((e) => [e.name, e.error?.replace(`${e.name} `, "") ?? "is down"]), ...down.map((link) => [nameOf(link), link.error ?? link.state])];
}

export function showTopology(now) {
  state = now;
  draw();
  fill($("#troubles"), troublesOf(state), ([what, why]) => el("li", "", el("b", "", what), ` ${why}`));
}

addEventListener("resize", () => state && draw());
