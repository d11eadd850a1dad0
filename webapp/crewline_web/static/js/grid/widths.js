// Column widths that fit the headings and the cells. Names take what room is left.

const PADDING = 17;
const LEAST = { text: 84, number: 58, check: 40 };
const MOST = 150;
const MOST_FOR_TEXT = 300;

const pen = document.createElement("canvas").getContext("2d");
const needs = new WeakMap();

function measure(table, family) {
  const widthOf = (font, text, most = MOST) => {
    pen.font = `${font} ${family}`;
    return Math.min(most, Math.ceil(pen.measureText(text).width) + PADDING);
  };
  const heading = (text) => widthOf("600 12.5px", text);
  const longest = (texts) => texts.reduce((a, b) => (b.length > a.length ? b : a), "");
  const least = table.columns.map(({ kind, label }) => Math.max(LEAST[kind], heading(label)));
  const columns = table.columns.map(({ kind, empty = "" }, index) => {
    const text = kind === "check" ? "" : longest([empty, ...table.rows.map((row) => row[index])]);
    const most = kind === "text" && index > 0 ? MOST_FOR_TEXT : MOST;
    return Math.max(least[index], widthOf("14px", text, most));
  });
  const heads = longest(table.heads ?? [String(table.rows.length + 1)]);
  return { head: Math.max(34, heading(table.corner), heading(heads)), columns, leastFirst: least[0] };
}

/** The left edge of each column, and then the right edge of the last. */
export function columnEdges(table, scroller) {
  if (!needs.has(table)) needs.set(table, measure(table, getComputedStyle(scroller).fontFamily));
  const { head, columns: wanted, leastFirst } = needs.get(table);
  const slackOf = (widths) => scroller.clientWidth - widths.reduce((a, b) => a + b, head);
  // Names are cut short only if that saves scrolling.
  const tight = table.heads ? wanted : [leastFirst, ...wanted.slice(1)];
  const columns = slackOf(tight) >= 0 && slackOf(wanted) < 0 ? tight : wanted;
  const slack = slackOf(columns);
  const shares = table.columns.map(({ kind }) => (kind === "text" ? 8 : 1));
  const total = shares.reduce((sum, share) => sum + share);
  const edges = [head];
  for (const [index, width] of columns.entries()) {
    edges.push(edges.at(-1) + width + Math.floor((Math.max(0, slack) * shares[index]) / total));
  }
  return edges;
}
