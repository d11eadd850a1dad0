// Draws the cells near the viewport, and the active one wherever it is.

import { columnLayout } from "./widths.js";

const ROW = 28;
const WRAPPED_HEAD = 38;
const SPARE_PIXELS = 420;
const LONG_TEXT = 20; // Characters. It may not fit its cell, so it is also the tooltip.

function make(tag, className, attributes = {}) {
  const element = Object.assign(document.createElement(tag), { className });
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** Give `parent` a child for each key, in order, without moving the ones it has. */
function sync(parent, keys, create, update) {
  const wanted = new Set(keys);
  for (const child of [...parent.children]) if (!wanted.has(child.key)) child.remove();
  let next = parent.firstElementChild;
  for (const key of keys) {
    const child =
      next?.key === key ? next : parent.insertBefore(Object.assign(create(key), { key }), next);
    update(child, key);
    next = child.nextElementSibling;
  }
}

const withActive = (keys, active) => [...new Set([...keys, active])].sort((a, b) => a - b);

export class GridView {
  outOfSight = []; // The columns past the right edge.

  constructor(el, sheet) {
    this.sheet = sheet;
    this.scroller = make("div", "grid-scroll");
    this.grid = make("div", "grid", { role: "grid", "aria-describedby": "grid-status" });
    this.status = make("p", "grid-status", { id: "grid-status", "aria-live": "polite" });
    this.scroller.append(this.grid);
    el.append(this.scroller, this.status);
    this.scroller.addEventListener("scroll", () => this.draw());
    new ResizeObserver(() => this.draw()).observe(this.scroller);
  }

  input(at) {
    return [...this.grid.children]
      .find((row) => row.key === at.row)
      ?.querySelector(`[aria-colindex="${at.column + 2}"] input`);
  }

  /** `top` is where the first row begins. A table that `keepsNames` scrolls under them. */
  layout() {
    const { table } = this.sheet;
    const { edges, wrap } = columnLayout(table, this.scroller);
    return { edges, wrap, top: wrap ? WRAPPED_HEAD : ROW, keepsNames: !table.heads };
  }

  reveal({ row, column }) {
    const { scroller } = this;
    const { edges, top, keepsNames } = this.layout();
    const within = (now, least, most) => Math.min(Math.max(now, least), most);
    scroller.scrollTop = within(
      scroller.scrollTop,
      top + (row + 1) * ROW - scroller.clientHeight,
      row * ROW,
    );
    scroller.scrollLeft = within(
      scroller.scrollLeft,
      edges[column + 1] - scroller.clientWidth,
      edges[column] - edges[keepsNames ? 1 : 0],
    );
  }

  draw() {
    const { sheet, grid } = this;
    if (!sheet.table) return;
    const shape = JSON.stringify([sheet.table.name, sheet.columns.map((column) => column.key)]);
    if (shape !== this.shape) grid.replaceChildren();
    this.shape = shape;
    const shown = `${sheet.table.plan} ${sheet.table.name}`;
    if (shown !== this.shown) this.scroller.scrollTo(0, 0);
    this.shown = shown;
    const { edges, wrap, top, keepsNames } = this.layout();
    const count = sheet.rowCount;
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.scroller;
    const near = (from, to, start, size) =>
      to > start - SPARE_PIXELS && from < start + size + SPARE_PIXELS;
    const rows = [...Array(count).keys()].filter((row) =>
      near(row * ROW, row * ROW, scrollTop, clientHeight),
    );
    const columns = [...sheet.columns.keys()].filter((i) =>
      near(edges[i], edges[i + 1], scrollLeft, clientWidth),
    );
    grid.ariaLabel = sheet.table.label;
    grid.ariaRowCount = count + 1;
    grid.ariaColCount = sheet.columns.length + 1;
    grid.style.cssText = `width:${edges.at(-1)}px;height:${top + count * ROW}px;--head:${edges[0]}px;--top:${top}px`;
    Object.assign(grid.dataset, { keepsNames, wrap });
    this.outOfSight = sheet.columns.filter((_, i) => edges[i + 1] > scrollLeft + clientWidth + 8);
    const keys = withActive([-1, 0, ...columns], sheet.active.column);
    sync(
      grid,
      withActive([-1, ...rows], sheet.active.row),
      (row) =>
        make("div", row < 0 ? "grid-row grid-head" : "grid-row", {
          role: "row",
          "aria-rowindex": row + 2,
        }),
      (element, row) => this.drawRow(element, row, keys, edges),
    );
    this.drawStatus();
  }

  drawRow(element, row, columns, edges) {
    if (row >= 0) element.style.top = `calc(var(--top) + ${row * ROW}px)`;
    element.dataset.selected = row === this.sheet.marks.site;
    element.dataset.done = this.sheet.marks.done?.includes(row) ?? false;
    sync(
      element,
      columns,
      (column) => this.createCell(row, column),
      (cell, column) => {
        if (column >= 0)
          cell.style.cssText = `left:${edges[column]}px;width:${edges[column + 1] - edges[column]}px`;
        if (row < 0 || column < 0) this.drawHeading(cell, row, column);
        else this.drawCell(cell, { row, column });
      },
    );
  }

  createCell(row, column) {
    const role = row < 0 ? "columnheader" : column < 0 ? "rowheader" : "gridcell";
    const kind = column < 0 ? "corner" : this.sheet.columns[column].kind;
    const cell = make("div", `grid-cell ${kind}`, { role, "aria-colindex": column + 2 });
    if (role === "gridcell") {
      const type = kind === "check" ? "checkbox" : "text";
      cell.append(make("input", "", { type, autocomplete: "off", spellcheck: "false" }));
    }
    return Object.assign(cell, { at: { row, column } });
  }

  rowName(row) {
    return this.sheet.table.heads?.[row] ?? String(row + 1);
  }

  drawHeading(cell, row, column) {
    const { table, columns } = this.sheet;
    const text = row >= 0 ? this.rowName(row) : column >= 0 ? columns[column].label : table.corner;
    if (cell.textContent !== text) cell.textContent = text;
    cell.title = (row < 0 && columns[column]?.hint) || text;
  }

  drawCell(cell, at) {
    const { sheet } = this;
    const { top, bottom, left, right } = sheet.range;
    const column = sheet.columns[at.column];
    const input = cell.firstChild;
    const text = sheet.isLocked(at) ? "" : sheet.text(at);
    const fault = sheet.marks.faults[sheet.id(at)];
    cell.ariaSelected =
      sheet.isRange && at.row >= top && at.row <= bottom && at.column >= left && at.column <= right;
    cell.dataset.fault = fault ? (text.trim() ? "wrong" : "empty") : "";
    if (column.kind === "check") input.checked = Boolean(text);
    else if (input.value !== text) input.value = text;
    input.dataset.cell = sheet.id(at);
    input.readOnly = sheet.isLocked(at);
    input.tabIndex = at.row === sheet.active.row && at.column === sheet.active.column ? 0 : -1;
    input.ariaInvalid = Boolean(fault);
    input.ariaLabel = sheet.table.cellLabel.replace(/\$(row|column)/g, (_, part) =>
      part === "row" ? this.rowName(at.row) : column.label,
    );
    input.placeholder = sheet.placeholder(at);
    input.title = fault ?? (text.length > LONG_TEXT ? text : "");
  }

  drawStatus() {
    const { sheet } = this;
    const fault = sheet.marks.faults[sheet.id(sheet.active)];
    const { label, hint } = sheet.columns[sheet.active.column];
    const labels = this.outOfSight.map((column) => column.label).join(" · ");
    const toTheRight = labels && sheet.table.toTheRight && `${sheet.table.toTheRight} ${labels}`;
    const text = fault
      ? `${label}: ${fault}`
      : (this.grid.matches(":focus-within") && hint) || toTheRight || sheet.table.hint;
    if (this.status.textContent !== text) this.status.textContent = text;
    this.status.dataset.fault = Boolean(fault);
  }
}
