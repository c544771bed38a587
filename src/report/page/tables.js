// The columns of each table, on the screen and on paper. A phone drops the minor ones.

const hasWindows = stops.some((stop) => !stop.isDepot && windowsText(stop.windows));
const hasGoods = stops.some((stop) => stop.deliver.some(Boolean) || stop.pickUp.some(Boolean));
const hasDistances = data.distance !== "none";
const distanceTitle = data.distance === "metres" ? "km" : "Distance";

const column = (title, cell, className = "") => ({ title, cell, className });
const stacked = (text) => text.split("\n").map((line) => element("div", "", line));

function stopCell(stop) {
  const name = stopName(stop);
  const details = joined([stop.description && !stop.isDepot && stop.id, notesText(stop)]);
  return [element("b", "", name), details && element("small", "", details)];
}

const groupCell = (group) => [swatch(group.colour), element("b", "", groupName(group))];

const routeColumns = [
  column("Vehicle", groupCell, "words"),
  column("Stops", (route) => numberText(route.stops.length)),
  column("Start", (route) => timeText(route.start)),
  column("End", (route) => timeText(route.end)),
  data.time !== "number" && column("Driving", (route) => durationText(route.totals.driving), "minor"),
  hasDistances && column(distanceTitle, (route) => distanceFigure(route.totals.distance)),
  hasGoods && column("Load", peakLoadText, "minor"),
].filter(Boolean);

const clusterColumns = [
  column("Cluster", groupCell, "words"),
  column("Stops", (cluster) => numberText(cluster.stops.length)),
];

function stepCell(step) {
  if (step.kind === STOP) return stopCell(step.stop);
  return joined([{ [START]: "Start", [END]: "End" }[step.kind], stepName(step)], ": ");
}

function arrivalCell(step) {
  if (step.kind === START) return "";
  const waits = step.wait >= (data.time === "number" ? 0.001 : 0.5);
  return [timeText(step.arrival), waits && element("small", "", `wait ${durationText(step.wait)}`)];
}

const stepColumns = [
  column("#", (step) => String(step.order ?? "")),
  column("Stop", stepCell, "words"),
  column("Arrive", arrivalCell),
  column("Leave", (step) => step.kind !== END && timeText(step.departure), "minor"),
  hasWindows && column("Window", (step) => stacked(windowsText(step.windows, "\n"))),
  hasGoods && column("Goods", (step) => step.kind === STOP && goodsText(step.stop)),
  hasGoods && column("Load", (step) => amountsText(step.load), "minor"),
  hasDistances && column(distanceTitle, (step) => distanceFigure(step.distance), "minor"),
].filter(Boolean);

const stopColumn = column("Stop", stopCell, "words");
const windowColumn = (className) =>
  hasWindows && column("Window", (stop) => stacked(windowsText(stop.windows, "\n")), className);

const memberColumns = [stopColumn, windowColumn()].filter(Boolean);

const unservedColumns = [
  stopColumn,
  column("Reason", (stop) => stop.reason, "words"),
  windowColumn("minor"),
  hasGoods && column("Goods", goodsText, "minor"),
].filter(Boolean);

const foundColumns = [
  stopColumn,
  column(isPlan ? "Vehicle" : "Cluster",
         (stop) => (stop.group ? groupCell(stop.group) : "Unserved"), "words"),
  isPlan && column("Arrive", (stop) => stop.step && timeText(stop.step.arrival)),
].filter(Boolean);
