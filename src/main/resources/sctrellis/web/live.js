// Everything from the service enters the page as textContent, and never as markup.
"use strict";

const PERIOD_MS = 1000;
const PATIENCE_MS = 5000;
const HEIGHT = 180;
const BLUE = "#1f66b3";
const ORANGE = "#d9730d";
const RED = "#b3261e";

const byId = (id) => document.getElementById(id);

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children); // a string becomes a text node
  return made;
}

function chart(id, scales, series, xAxis = {}) {
  const box = byId(id);
  const size = () => ({ width: box.clientWidth, height: HEIGHT });
  const options = {
    ...size(),
    scales,
    series: [{}, ...series],
    axes: [{ size: 30, ...xAxis }, {}],
    legend: { show: false },
    cursor: { show: false },
  };
  const plot = new uPlot(options, [[], ...series.map(() => [])], box);
  addEventListener("resize", () => plot.setSize(size()));
  return plot;
}

function bars(colour, align) {
  const paths = uPlot.paths.bars({ size: [0.3, 40], align });
  return { fill: colour, width: 0, paths, points: { show: false } };
}

const clock = {
  space: 90,
  incrs: [1, 2, 5, 10, 15, 30, 60, 120, 300, 3600, 86400],
  values: (_, times) => times.map((time) => new Date(1000 * time).toLocaleTimeString("en-GB")),
};
const spectrum = chart("spectrum", { x: { time: false } }, [{ stroke: BLUE, width: 1.5 }]);
const channel = chart(
  "channel",
  { x: { time: false, range: (_, first, last) => [first - 0.5, last + 0.5] }, y: { range: [-1, 1] } },
  [bars(BLUE, -1), bars(ORANGE, 1)],
  { incrs: [1, 2, 5] },
);
const snr = chart(
  "snr",
  { y: { range: (_, low, high) => [Math.floor(low - 1), Math.ceil(high + 1)] } },
  [{ stroke: BLUE, width: 2 }],
  clock,
);
const errors = chart(
  "errors",
  { y: { range: (_, low, high) => [0, Math.min(100, Math.max(1, 1.2 * high))] } },
  [{ stroke: RED, fill: RED + "22", width: 2 }],
  clock,
);

function showState(state, advice, healthy) {
  byId("state").textContent = state;
  byId("advice").textContent = advice;
  byId("link").classList.toggle("healthy", healthy);
  document.title = `${state} - sctrellis`;
}

function showSpectrum(levels, sampleRate) {
  const span = sampleRate ? sampleRate / 1000 : 1;
  const unit = sampleRate ? "kHz from the centre" : "cycles a sample";
  byId("spectrum-note").textContent = levels.length ? `dB against ${unit}` : "no samples";
  spectrum.setData([levels.map((_, bin) => (bin / levels.length - 0.5) * span), levels]);
}

function showChannel(taps) {
  byId("channel-note").textContent = taps.length
    ? "one tap a symbol; real in blue, imaginary in orange"
    : "needs good frames, and channel.estimate = true";
  channel.setData([taps.map((_, delay) => delay), taps.map((t) => t.re), taps.map((t) => t.im)]);
}

function frameRow(frame) {
  const level = frame.snr === null ? "" : `${frame.snr.toFixed(1)} dB`;
  const cells = [frame.sequence, frame.ok ? "ok" : "failed", level, frame.list, frame.payload];
  const row = element("tr", ...cells.map((cell) => element("td", String(cell))));
  row.classList.toggle("failed", !frame.ok);
  return row;
}

function total([name, count]) {
  return element("div", element("dt", name), element("dd", count.toLocaleString("en")));
}

function show(data) {
  byId("profile").textContent = data.profile;
  byId("totals").replaceChildren(...Object.entries(data.totals).map(total));
  byId("frames").replaceChildren(...data.frames.map(frameRow));
  showSpectrum(data.spectrum, data.sampleRate);
  showChannel(data.taps);
  const times = data.history.map((second) => second.time);
  snr.setData([times, data.history.map((second) => second.snr)]);
  errors.setData([times, data.history.map((second) => second.failed)]);
  const state = data.overloaded ? `${data.state}, overloaded` : data.state;
  showState(state, data.advice, data.healthy && !data.overloaded);
}

async function refresh() {
  const data = await fetch("live.json", { signal: AbortSignal.timeout(PATIENCE_MS) })
    .then((response) => response.json())
    .catch(() => null);
  setTimeout(refresh, PERIOD_MS);
  document.body.classList.toggle("stale", !data);
  if (data) {
    show(data);
  } else {
    showState("no answer", "check that sctrellis still runs; what is shown below is old", false);
  }
}

refresh();
