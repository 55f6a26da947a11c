
// operationsCard sums a capture up. A name in it filters the list by calling find.
function operationsCard(operations, find) {
  const finder = (label, ...names) => {
    if (label.startsWith("(")) return label; // which stands for several names, or none
    const button = Object.assign(el("button", "finder", label), { type: "button", title: "Show these exchanges" });
    button.addEventListener("click", () => find(names.filter((name) => !name.startsWith("(")).join(" ").replace(/\S+/g, '"$&"')));
    return button;
  };
  const errors = ({ name, errors = [] }) => el("span", "causes", ...errors.map((e) => el("span", "", finder(e.name, name, e.name), ` ${figure(e.count)}`)));
  const rows = operations.map((op) => [finder(op.name, op.name), figure(op.requests), figure(op.results), figure(op.failed), errors(op)]);
  return el("section", "card sheet operations", el("h2", "", "By operation"), table(["operation", "requests", "results", "errors", "which errors"], rows, [1, 2, 3]));
}
