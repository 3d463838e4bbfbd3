"use strict";
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
const frames = [...byId("cycle").querySelectorAll("[data-frame]")];
const MOVE = 800, PAUSE = 2600, FRAME = 70; // ms
let position, drawings, index = 0, frame = 0, way = 1, turning = false, timer = null, motion = 0;

const pressed = (id) => byId(id).getAttribute("aria-pressed") === "true";
const press = (id, on) => byId(id).setAttribute("aria-pressed", on);

function add(parent, name, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return parent.appendChild(element);
}

// Each tool is drawn from the origin along +x, for a move of this length.
const ticks = (length) => Array.from({ length: Math.floor(length / 5) + 2 }, (_, n) => `M${5 * n} 0v${n % 2 ? 2 : 3.5}`).join("");
const TOOLS = {
  ruler: (length) => `M-6 0H${length + 12}v11H-6Z${ticks(length)}`,
  square: (length) => `M-6 0H${length + 18}L-6 ${0.5 * length + 14}Z`,
  protractor: (length) => `M-6 0H${length + 12}v11H-6Z${ticks(length)}`,
  compass: (length) => `M0 0L${length / 2} ${-0.3 * length - 14}L${length} 0M${length / 2} ${-0.3 * length - 14}v-7`,
  pencil: () => "M0 0l2 -7l14 -20l4 3l-14 20Z",
};

function showTool(svg, tool) {
  cancelAnimationFrame(motion);
  document.querySelectorAll(".tool").forEach((each) => each.remove());
  if (!tool) return;
  const [x, y] = tool.from, dx = tool.to[0] - x, dy = tool.to[1] - y;
  const length = Math.hypot(dx, dy), angle = (Math.atan2(dy, dx) * 180) / Math.PI, compass = tool.kind === "compass";
  const holder = add(svg, "g", { class: "tool", "data-tool": tool.kind, transform: svg.querySelector(":scope > g:last-of-type").getAttribute("transform") });
  if (tool.kind === "protractor") add(holder, "path", { d: `M${x - 22} ${y}a22 22 0 0 ${dy > 0 ? 0 : 1} 44 0Z` });
  const body = add(holder, "g", {});
  // The compass is held with its head up the page.
  add(body, "path", { d: TOOLS[tool.kind](length), class: compass ? "leg" : "", transform: compass && dx < 0 ? "scale(1 -1)" : "" });
  const pencil = add(body, "circle", { class: "pencil", r: 1.1 }), started = performance.now();
  const move = (now) => {
    const done = calm ? 1 : Math.min(Math.max(now - started, 0) / MOVE, 1);
    body.setAttribute("transform", `translate(${x} ${y}) rotate(${compass ? angle - 25 * (1 - done) : angle})`);
    pencil.setAttribute("cx", compass ? length : length * done);
    if (done < 1) motion = requestAnimationFrame(move);
  };
  move(started);
}

function frameView(svg, tool) {
  svg.dataset.whole ??= svg.getAttribute("viewBox");
  if (!tool || !pressed("zoom")) return svg.setAttribute("viewBox", svg.dataset.whole);
  const { e, f } = svg.querySelector(":scope > g:last-of-type").transform.baseVal[0].matrix;
  const [width, height] = [0, 1].map((n) => Math.max(Math.abs(tool.to[n] - tool.from[n]) + 50, 100));
  const [x, y] = [0, 1].map((n) => (tool.from[n] + tool.to[n]) / 2);
  svg.setAttribute("viewBox", `${x + e - width / 2} ${y + f - height / 2} ${width} ${height}`);
}

function show(wanted) {
  const scenes = position.scenes, scene = scenes[(index = Math.max(0, Math.min(wanted, scenes.length - 1)))];
  const reached = Math.max(...scenes.slice(0, index + 1).map((each) => each.step ?? -1));
  const [mechanism, current] = [drawings[0], drawings[scene.drawing]];
  const complete = scenes.findIndex((each) => (each.step ?? -1) >= 0 && each.drawing > 0) <= index + 1;
  document.querySelectorAll(".tool").forEach((each) => each.remove());
  for (const svg of new Set([mechanism, current])) {
    for (const element of svg.querySelectorAll(":scope > g > *")) {
      const step = element.dataset.step === undefined ? null : Number(element.dataset.step);
      element.classList.toggle("future", step === null ? !complete : step > reached);
      element.classList.toggle("new", step !== null && step === scene.step);
      element.classList.toggle("lit", svg === mechanism && element.dataset.link === scene.link);
    }
  }
  byId("mechanism").hidden = current === mechanism;
  byId("mechanism").replaceChildren(mechanism);
  byId("board").replaceChildren(current);
  frameView(mechanism, null);
  frameView(current, scene.tool);
  showTool(current, scene.tool);
  const title = position.drawings[scene.drawing];
  byId("where").textContent = title.name + ", ";
  byId("where").insertAdjacentHTML("beforeend", title.scale);
  // These were escaped when the page was written.
  byId("reason").innerHTML = scene.reason;
  byId("formulas").innerHTML = scene.formulas.map((each) => `<div>${each}</div>`).join("");
  byId("length").innerHTML = scene.length;
  byId("plan").value = scene.drawing;
  setControls(index, scenes.length);
}

function showFrame(wanted) {
  frame = data.turnsFully ? (wanted + frames.length) % frames.length : Math.max(0, Math.min(wanted, frames.length - 1));
  frames.forEach((each, n) => each.classList.toggle("future", n !== frame));
  for (const id of ["where", "formulas", "length"]) byId(id).textContent = "";
  byId("reason").textContent = data.angles[frame];
  setControls(frame, frames.length);
}

function setControls(at, count) {
  Object.assign(byId("slider"), { max: count - 1, value: at });
  byId("count").textContent = `${at + 1} / ${count}`;
  byId("back").disabled = !turning && at === 0;
  byId("forward").disabled = !turning && at === count - 1;
}

const go = (wanted) => (turning ? showFrame(wanted) : show(wanted));

function tick() {
  if (!turning) return index === position.scenes.length - 1 ? play(false) : show(index + 1);
  // A crank that cannot turn fully rocks to and fro.
  if (!data.turnsFully && !frames[frame + way]) way = -way;
  showFrame(frame + way);
}

function play(on) {
  clearInterval(timer);
  timer = on ? setInterval(tick, turning ? FRAME : PAUSE) : null;
  byId("play").textContent = byId("play").dataset[on ? "pause" : "play"];
}

function turn(on) {
  press("turn", (turning = on));
  byId("cycle").hidden = !on;
  byId("board").hidden = byId("mechanism").hidden = on;
  go(on ? frame : index);
  play(on && !calm);
}

function choose(number) {
  position = data.positions[number];
  drawings = [...document.importNode(document.querySelectorAll("template")[number].content, true).children];
  byId("plan").replaceChildren(...position.drawings.map((each, n) => new Option(each.name, n)));
  index = 0;
  turn(false);
}

function step(by) {
  play(false);
  go((turning ? frame : index) + by);
}

byId("back").onclick = () => step(-1);
byId("forward").onclick = () => step(1);
byId("play").onclick = () => {
  const on = !timer;
  if (on && !turning) show(index === position.scenes.length - 1 ? 0 : index + 1);
  play(on);
};
byId("slider").oninput = (event) => step(Number(event.target.value) - (turning ? frame : index));
byId("turn").onclick = () => turn(!turning);
byId("zoom").onclick = () => {
  press("zoom", !pressed("zoom"));
  if (!turning) show(index);
};
byId("plan").onchange = (event) => {
  index = position.scenes.findIndex((each) => each.drawing === Number(event.target.value));
  turn(false);
};
byId("position").onchange = (event) => choose(Number(event.target.value));
document.addEventListener("keydown", (event) => {
  const by = { ArrowRight: 1, ArrowLeft: -1, Home: -(turning ? frame : index), End: turning ? frames.length - 1 - frame : Infinity }[event.key];
  if (by === undefined || event.altKey) return;
  event.preventDefault();
  step(by);
});

byId("position").replaceChildren(...data.positions.map((each, n) => new Option(each.name, n)));
byId("position").hidden = data.positions.length === 1;
press("zoom", matchMedia("(max-width: 600px)").matches);
choose(0);
