// The room that the charts have, and scrolling to what the user asked to see.

import { onStatus, send } from "./channel.js";

const CHART_MARGINS = 22;
const SETTLE_MS = 200;
const FOLLOW_MS = 1500;

const element = (id) => document.getElementById(id);

export const chartWidth = () => element("answer").clientWidth - CHART_MARGINS;

export function watchLayout() {
  reportWidth();
  followViews();
}

function reportWidth() {
  let width = chartWidth();
  let timer;
  const report = () => {
    if (chartWidth() !== width) send({ action: "set_environment", width: (width = chartWidth()) });
  };
  new ResizeObserver(() => {
    clearTimeout(timer);
    timer = setTimeout(report, SETTLE_MS);
  }).observe(element("answer"));
}

/** A chosen tab or node is scrolled into sight, and kept there while its chart takes its size. */
function followViews() {
  let shown;
  let until = 0;
  const reveal = () => {
    if (performance.now() < until) element("views").scrollIntoView({ block: "nearest" });
  };
  new ResizeObserver(reveal).observe(element("views"));
  for (const type of ["wheel", "pointerdown", "keydown"]) addEventListener(type, () => (until = 0));
  onStatus((status) => {
    const before = shown ?? status;
    shown = status;
    if (status.plan !== before.plan) element("answer-side").scrollTop = until = 0;
    if (status.tab !== before.tab || status.layout.node > before.layout.node) {
      until = performance.now() + FOLLOW_MS;
    }
  });
}
