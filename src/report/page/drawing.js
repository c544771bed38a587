// Canvas drawing that the map, the timeline, the chart and the printed sheets share.

const INK = "#1b2733";
const FAINT = "#596573";
const GRID = "#e6eaef";
const ALARM = "#c0262d";
const FONT = "11px system-ui, sans-serif";

// Clears the canvas, and lets it be drawn on in CSS pixels.
function penFor(canvas, width = canvas.clientWidth, height = canvas.clientHeight,
                density = devicePixelRatio) {
  canvas.width = Math.round(width * density);
  canvas.height = Math.round(height * density);
  const pen = canvas.getContext("2d");
  pen.scale(density, density);
  Object.assign(pen, { font: FONT, textBaseline: "middle", lineJoin: "round" });
  return pen;
}

function fillBox(pen, colour, x, y, width, height) {
  pen.fillStyle = colour;
  pen.fillRect(x, y, width, height);
}

function fillLabel(pen, colour, text, x, y, align) {
  Object.assign(pen, { fillStyle: colour, textAlign: align });
  pen.fillText(text, x, y);
}

// The least of 1, 2, 5, 10, 20 and so on that is at least `least`.
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= least);
}

function ticksBetween(from, to, step) {
  const first = Math.ceil(from / step);
  const count = Math.floor(to / step) - first + 1;
  return Array.from({ length: count > 0 && count < 500 ? count : 0 }, (_, at) => (first + at) * step);
}

function tickText(value, step) {
  const decimals = Math.min(12, Math.max(0, -Math.floor(Math.log10(step))));
  return (value + 0).toLocaleString("en", { maximumFractionDigits: decimals });
}

function extentOf(items, valueOf) {
  let [least, most] = [Infinity, -Infinity];
  for (const item of items) {
    least = Math.min(least, valueOf(item));
    most = Math.max(most, valueOf(item));
  }
  return [least, most];
}

// Where a point lies on the map at zoom 0, as `u` and `v`. Points gain these once, by project().
// A view is {scale, left, top}, and puts a point at u * scale - left, v * scale - top.
const pixelOf = ({ scale, left, top }, { u, v }) => [u * scale - left, v * scale - top];

function strokeLine(pen, view, line, colour, width) {
  Object.assign(pen, { strokeStyle: colour, lineWidth: width });
  pen.beginPath();
  for (const { u, v } of line) pen.lineTo(u * view.scale - view.left, v * view.scale - view.top);
  pen.stroke();
}

function fillDisc(pen, [x, y], radius, colour) {
  pen.fillStyle = colour;
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
}

function drawNumberedStops(pen, view, route) {
  pen.save();
  pen.font = `bold ${route.stops.length < 100 ? 10 : 8}px system-ui, sans-serif`;
  // Backwards, so that of stops at one place the first is on top.
  for (const stop of [...route.stops].reverse()) {
    const [x, y] = pixelOf(view, stop);
    fillDisc(pen, [x, y], 10.5, "#fff");
    fillDisc(pen, [x, y], 9, route.colour);
    fillLabel(pen, "#fff", stop.step.order, x, y + 0.5, "center");
  }
  pen.restore();
}

function drawDepot(pen, view, depot) {
  const [x, y] = pixelOf(view, depot);
  fillBox(pen, "#fff", x - 8, y - 8, 16, 16);
  fillBox(pen, INK, x - 6, y - 6, 12, 12);
}

function drawCross(pen, [x, y], arm) {
  pen.beginPath();
  for (const sign of [1, -1]) {
    pen.moveTo(x - arm, y - sign * arm);
    pen.lineTo(x + arm, y + sign * arm);
  }
  Object.assign(pen, { strokeStyle: ALARM, lineWidth: arm / 2 });
  pen.stroke();
}
