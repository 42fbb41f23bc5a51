"use strict";
// Opens any number in the panel. All text from the review goes in as text nodes, never as markup.

const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.filter(Boolean));
  return made;
}

// The text of a script element that holds gzip in base64.
function unpack(holder) {
  const bytes = Uint8Array.from(atob(holder.textContent), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text();
}

const MOST_FOUND = 60;
const ORIGINS = { override: "The designer's own value, from [overrides]", fea: "Solved by finite elements" };
const OTHER_NUMBERS = { hand: "by hand", fea: "by FEA", replaced: "before it was replaced", claim: "by hand, for the claim" };
// An address such as #value=ID opens the panel. The other kinds open an id's other numbers, a model, or the search.
const ADDRESS = /^#(value|hand|fea|replaced|claim|model|find)=(.*)$/;
const IS_IN_NOTEBOOK = location.protocol === "about:"; // Its frame has no addresses of its own.
const panel = byId("panel");
let values; // a promise of all derivations by id, made when the first one is wanted
let trail = []; // the addresses that Back returns to; the last is the one on show
let opener;

function link(id, text, kind = "value") {
  const made = element("a", "opens", text);
  made.href = `#${kind}=${encodeURIComponent(id)}`;
  return made;
}

function table(rows) {
  const cells = (row) => row.map((cell) => element("td", "", ...[cell].flat()));
  return element("table", "", ...rows.map((row) => element("tr", "", ...cells(row))));
}

function part(heading, ...children) {
  return children.some(Boolean) ? [element("h4", "", heading), ...children.filter(Boolean)] : [];
}

const paragraph = (text, className) => text && element("p", className, text);

function status([word, mark]) {
  return element("span", `status ${word.replace(" ", "-")}`, `${mark} ${word}`);
}

function drawn(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

// The part of the shaft to the left of the section, once for each plane that has a force.
function freeBodyDiagram({ arrows }) {
  const largest = Math.max(...arrows.flatMap(([, y, z]) => [Math.abs(y), Math.abs(z)]));
  const planes = ["y", "z"].map((axis, k) => [axis, arrows.map((arrow) => [arrow[0], arrow[k + 1]])]);
  return planes.filter(([, forces]) => forces.some(([, force]) => force)).map(([axis, forces]) => {
    const marks = forces.flatMap(([place, force], index) => {
      const [x, up] = [25 + 320 * place, Math.sign(force)];
      const tip = 55 - up * (14 + (26 * Math.abs(force)) / largest);
      return force ? [
        drawn("path", { d: `M${x} 55V${tip}m-3 ${6 * up}l3 ${-6 * up}l3 ${6 * up}` }),
        drawn("text", { x: x + 5 + 8 * forces.slice(0, index).filter(([other]) => Math.abs(other - place) < 0.02).length, y: tip + 4 }, String(index + 1)),
      ] : [];
    });
    return drawn("svg", { viewBox: "0 0 400 110", class: "free-body", role: "img", "aria-label": `Forces along ${axis}` },
      drawn("path", { class: "bar", d: "M25 55H345" }), drawn("path", { d: "M345 40V70M352 42a16 16 0 0 1 0 26" }),
      drawn("text", { x: 364, y: 59 }, "M"), drawn("text", { x: 0, y: 12 }, `+${axis} is up`), ...marks);
  });
}

function freeBody(body) {
  const used = body.head.map((_, k) => body.rows.some((row) => row[k]));
  const numbered = body.rows.map(([name, ...cells], index) => [index < body.arrows.length ? `${index + 1}. ${name}` : name, ...cells]);
  const rows = table([body.head, ...numbered].map((row) => row.filter((_, k) => used[k])));
  rows.className = "forces";
  return part("Free body", ...freeBodyDiagram(body), paragraph(body.caption, "soft"), element("div", "scroll", rows), paragraph(body.total));
}

function working(entry, all, id) {
  const inputs = (entry.inputs ?? []).map(([name, id, text]) => [
    [name, element("span", "soft", all[id]?.title ?? id)],
    all[id] ? link(id, text, kindThatShows(all[id], text)) : text,
  ]);
  const computed = entry.origin === "computed";
  const owner = id.split(".")[0] + (entry.case ? `@${entry.case}` : "");
  return [
    paragraph(ORIGINS[entry.origin]),
    paragraph(entry.doubt, "inconclusive"),
    ...part(entry.solver ? "Result of a solver" : "Formula", computed && paragraph(entry.formula, entry.solver ? "" : "formula"), paragraph(entry.remark, "soft"),
      entry.solver && element("p", "", `It comes from ${entry.solver}. `, link(owner, "Open the inputs of that model", "model"))),
    ...part("With the numbers put in", entry.numbers && paragraph(`${entry.numbers} ${`= ${entry.text}`.replaceAll(" ", "\u00a0")}`, "formula")),
    ...(entry.body ? freeBody(entry.body) : []),
    ...part("Inputs", inputs.length > 0 && table(inputs)),
    ...part(entry.origin === "input" ? "Where it comes from" : "Source", !entry.hand && paragraph(entry.source?.replaceAll("`", ""))),
    ...part("Valid for", computed && paragraph(entry.validity || "No range of its own beyond those of its inputs.")),
  ].filter(Boolean);
}

// A hand value has hand values as its inputs, which the FEA may since have replaced.
function kindThatShows(entry, text) {
  return (entry.text !== text && Object.keys(entry.others ?? {}).find((kind) => entry.others[kind] === text)) || "value";
}

function valueView(id, kind, all) {
  const entry = all[id];
  if (!entry) return [paragraph(`No value has the id ${id}.`)];
  const { check, fea, hand } = entry;
  const other = entry.others?.[kind];
  const bare = id.split("@")[0];
  const cases = Object.keys(all).filter((each) => each.startsWith(`${bare}@`) && all[each].text);
  const caseRow = (each) => [each.slice(bare.length + 1), all[each].check ? status(all[each].check) : "", link(each, all[each].text)];
  const comparison = [
    ...(fea ? part("Hand against FEA", table(fea.rows), paragraph(fea.reason), paragraph(fea.method, "soft")) : []),
    ...part("On each mesh", fea?.meshes.length > 0 && table(fea.meshes)),
  ];
  const heading = [element("h3", "", entry.title, entry.case && `, case ${entry.case}`, other && `, ${OTHER_NUMBERS[kind]}`), element("code", "soft", id)];
  if (other) {
    const byHand = kind === "replaced" ? hand : (fea?.hand ?? hand ?? entry);
    const used = entry.text !== other && element("p", "", "The review goes on with ", link(id, entry.text), ".");
    return [...heading, paragraph(other, "result"), used, ...(kind === "fea" ? [] : working(byHand, all, id)), ...comparison];
  }
  return [
    ...heading,
    paragraph(entry.text, "result"),
    check && element("p", "", status(check), `: ${check[2]}`),
    ...working(entry, all, id),
    hand && element("div", "hand", element("b", "", `By hand: ${hand.text}`), ...working(hand, all, id)),
    ...comparison,
    ...part("In each load case", cases.length > 1 && table(cases.map(caseRow))),
  ];
}

const found = (id, all) => [[all[id].title, element("span", "soft", id)], link(id, all[id].text ?? all[id].check[0])];

// All that is given for one shaft, stage or rotor, in one load case.
function modelView(address, all) {
  const [owner, ofCase = ""] = address.split("@");
  const inputs = Object.keys(all).filter((id) => {
    const isOfCase = (all[id].case ?? "") === ofCase ? id.includes("@") === Boolean(ofCase) : !all[id].case;
    return id.startsWith(`${owner}.`) && all[id].is_model_input && isOfCase;
  });
  return [element("h3", "", `Inputs of ${owner}`, ofCase && `, case ${ofCase}`), table(inputs.map((id) => found(id, all)))];
}

function searchView(query, all) {
  const words = query.toLowerCase().split(/\s+/);
  const ids = Object.keys(all).filter((id) => {
    const text = `${id} ${all[id].title} ${all[id].words ?? ""}`.toLowerCase();
    return (query.includes("@") || !id.includes("@")) && words.every((word) => text.includes(word));
  });
  const more = ids.length - MOST_FOUND;
  return [
    table(ids.slice(0, MOST_FOUND).map((id) => found(id, all))),
    paragraph(ids.length ? more > 0 && `${more} more. Type another word to narrow them down.` : "Nothing matches.", "soft"),
  ];
}

async function render() {
  values ??= unpack(byId("values")).then(JSON.parse);
  const all = await values;
  if (!trail.length) return;
  const [, kind, encoded] = trail.at(-1).match(ADDRESS);
  const text = decodeURIComponent(encoded);
  const view = kind === "find" ? searchView(text, all) : kind === "model" ? modelView(text, all) : valueView(text, kind, all);
  byId("derivation").replaceChildren(...view.filter(Boolean));
  byId("derivation").scrollTop = 0;
  byId("back").hidden = trail.length < 2;
  byId("query").value = kind === "find" ? text : "";
  panel.hidden = false;
  byId(kind === "find" ? "query" : "derivation").focus({ preventScroll: true });
}

// Each entry of the browser's history keeps its trail, so that its Back and ours agree.
function showTrail(addresses, change) {
  trail = addresses;
  if (change && !IS_IN_NOTEBOOK) history[change](trail, "", trail.at(-1) ?? location.pathname + location.search);
  if (trail.length) return render();
  panel.hidden = true;
  opener?.classList.remove("open");
  opener?.focus({ preventScroll: true });
  opener = null;
}

function openFrom(source, address) {
  opener?.classList.remove("open");
  opener = source;
  opener.classList.add("open");
  showTrail([address], "pushState");
}

const closePanel = () => showTrail([], "pushState");

document.addEventListener("click", (event) => {
  const anchor = event.target.closest("a");
  const address = anchor?.getAttribute("href") ?? anchor?.getAttribute("xlink:href") ?? "";
  if (ADDRESS.test(address)) {
    event.preventDefault();
    panel.contains(anchor) ? showTrail([...trail, address], "pushState") : openFrom(anchor, address);
  } else if (address.startsWith("#") && IS_IN_NOTEBOOK) {
    event.preventDefault(); // The link would lead to the notebook's own address.
    byId(address.slice(1)).scrollIntoView();
  }
});
byId("find").addEventListener("click", (event) => openFrom(event.target, "#find="));
byId("query").addEventListener("input", (event) => {
  const isSearching = trail.at(-1).startsWith("#find=");
  const earlier = isSearching ? trail.slice(0, -1) : trail;
  showTrail([...earlier, `#find=${encodeURIComponent(event.target.value)}`], isSearching ? "replaceState" : "pushState");
});
byId("back").addEventListener("click", () => (IS_IN_NOTEBOOK ? showTrail(trail.slice(0, -1)) : history.back()));
byId("close").addEventListener("click", closePanel);
document.addEventListener("keydown", (event) => event.key === "Escape" && !panel.hidden && closePanel());

const followAddress = () => showTrail(ADDRESS.test(location.hash) ? (history.state ?? [location.hash]) : []);
addEventListener("popstate", followAddress);
followAddress();

// Paper cannot be unfolded.
let unfolded = [];
addEventListener("beforeprint", () => {
  unfolded = [...document.querySelectorAll("details.printed:not([open])")];
  for (const details of unfolded) details.open = true;
});
addEventListener("afterprint", () => unfolded.forEach((details) => (details.open = false)));
