// Wires the controls to the view and the plots.
import { bounds, frames, meshOf, run, union, unpack, widened } from "data";
import { drawColorBar, drawHistory, format } from "plot";

const $ = (id) => document.getElementById(id);
const size = Math.max(...bounds.map(({ low, high }) => high - low));
let view;
let pointer;
let player;

function chosen() {
  return { frame: frames[$("slider").valueAsNumber], field: $("field").selectedIndex };
}

function resolution({ low, high }) {
  return (high - low) * 1e-4 || undefined;
}

function show() {
  const { frame, field } = chosen();
  const { name, integrals } = run.fields[field];
  const packed = frame.values[field];
  const range = widened($("fixed").checked ? union(frames.map((f) => f.values[field])) : packed);
  const row = run.times.indexOf(frame.time);
  const [low, high] = [packed.low, packed.high].map((end) => format(end, resolution(packed)));
  $("time").textContent = `t = ${format(frame.time)}`;
  $("range").textContent = `From ${low} to ${high}`;
  $("integral").textContent = `Integral of ${name}: ${format(integrals[row])}`;
  $("area").textContent = `${run.dimension === 3 ? "Area" : "Length"}: ${format(run.areas[row])}`;
  drawColorBar($("bar"), range);
  for (const [id, values] of [["integrals", integrals], ["areas", run.areas]]) {
    if (!$(id).hidden) {
      drawHistory($(id), values, row);
    }
  }
  view?.show(meshOf(frame), unpack(packed), range);
  probe();
}

function probe() {
  const found = pointer && view?.probe(pointer.x, pointer.y);
  $("probe").hidden = !found;
  if (found) {
    const { frame, field } = chosen();
    const value = format(found.value, resolution(frame.values[field]));
    const position = found.position.map((x) => format(x, size * 1e-3)).join(", ");
    $("probe").textContent = `${run.fields[field].name} = ${value}\nat (${position})`;
    const room = $("stage").clientWidth - $("probe").offsetWidth;
    $("probe").style.left = `${Math.min(room, pointer.x + 14)}px`;
    $("probe").style.top = `${Math.max(0, pointer.y - 56)}px`;
  }
}

function play(playing) {
  clearInterval(player);
  player = playing ? setInterval(advance, Math.min(200, Math.max(33, 4000 / frames.length))) : 0;
  $("play").textContent = playing ? "Pause" : "Play";
}

function advance() {
  $("slider").value = ($("slider").valueAsNumber + 1) % frames.length;
  show();
}

document.title = $("title").textContent = run.title;
for (const { name, eigenvalue } of run.fields) {
  $("field").add(new Option(eigenvalue === undefined ? name : `${name}, λ = ${format(eigenvalue)}`));
}
$("slider").max = frames.length - 1;
$("slider").value = frames.length - 1;
for (const id of ["timeline", "scaling", "integrals"]) {
  $(id).hidden = frames.length === 1;
}
$("areas").hidden = frames.length === 1 || Boolean(run.mesh);
$("hint").hidden = run.dimension === 2;
$("thinned").hidden = run.shownVertices === run.vertices;
$("thinned").textContent = `Thinned to ${run.shownVertices} of ${run.vertices} vertices.`;

try {
  view = (await import(run.dimension === 3 ? "surface" : "curve")).createView($("view"));
  $("message").hidden = true;
} catch (error) {
  $("message").textContent = `The surface cannot be drawn without WebGL. ${error.message}`;
}

$("slider").oninput = () => {
  play(false);
  show();
};
$("play").onclick = () => play(!player);
$("field").onchange = $("fixed").onchange = window.onresize = show;
$("view").onpointermove = (event) => {
  pointer = event.buttons ? undefined : { x: event.offsetX, y: event.offsetY };
  probe();
};
// The orbit controls listen first, so the camera has already moved.
$("view").addEventListener("wheel", probe, { passive: true });
$("view").onpointerleave = () => {
  pointer = undefined;
  probe();
};
show();
document.body.dataset.ready = "true";
