// The cost of the best plan against the time spent searching.

function drawProgress(trace) {
  const canvas = byId("progress-chart");
  const pen = penFor(canvas);
  let [least, most] = extentOf(trace, ({ cost }) => cost);
  const margin = (most - least || Math.abs(most) || 1) * 0.08;
  [least, most] = [least - margin, most + margin];
  const costStep = roundStep((most - least) / 5);
  const costs = ticksBetween(least, most, costStep);
  const left = 22 + pen.measureText(tickText(most, costStep)).width;
  const [right, bottom] = [canvas.clientWidth - 22, canvas.clientHeight - 28];
  const duration = trace.at(-1).seconds || 1;
  const x = (seconds) => left + (seconds / duration) * (right - left);
  const y = (cost) => bottom - ((cost - least) / (most - least)) * (bottom - 4);

  for (const cost of costs) {
    fillBox(pen, GRID, left, Math.round(y(cost)), right - left, 1);
    fillLabel(pen, FAINT, tickText(cost, costStep), left - 8, y(cost), "right");
  }
  const timeStep = roundStep(duration * 80 / Math.max(80, right - left));
  for (const seconds of ticksBetween(0, duration, timeStep)) {
    fillLabel(pen, FAINT, `${tickText(seconds, timeStep)} s`, x(seconds), bottom + 14, "center");
  }
  Object.assign(pen, { strokeStyle: PALETTE[0], lineWidth: 2 });
  pen.beginPath();
  trace.forEach(({ seconds, cost }, at) => {
    if (at > 0) pen.lineTo(x(seconds), y(trace[at - 1].cost));
    pen.lineTo(x(seconds), y(cost));
  });
  pen.stroke();
  fillDisc(pen, [x(trace.at(-1).seconds), y(trace.at(-1).cost)], 3.5, PALETTE[0]);
}

function showProgress() {
  const unit = costIsDistance ? 1000 : 1;
  const trace = data.trace.map(([seconds, cost, left]) => ({ seconds, cost: cost / unit, left }));
  const costText = ({ cost }) => (costIsDistance ? distanceText(cost * unit) : numberText(cost));
  const [first, last] = [trace[0], trace.at(-1)];
  const seconds = last.seconds.toLocaleString("en", { maximumSignificantDigits: 3 });
  // A plan that serves more stops is the better one even if it costs more.
  const gained = first.left - last.left;
  byId("progress-facts").textContent = joined([
    `${costText(first)} to ${costText(last)} in ${seconds} s`,
    gained > 0 && `serving ${numberText(gained)} more`,
  ], ", ");
  byId("progress").hidden = false;
  drawProgress(trace);
  addEventListener("resize", () => drawProgress(trace));
}
