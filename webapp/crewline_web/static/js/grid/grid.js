// The grid's keyboard, mouse and clipboard, which follow a spreadsheet's.

import { handle, onStatus, send } from "../channel.js";
import { shortcutLetter } from "../keys.js";
import { adoptStyles } from "../shadow.js";
import { Sheet } from "./sheet.js";
import { GridView } from "./view.js";

const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const PAGES = { PageUp: -12, PageDown: 12 };
const FAR = 1e6;

class Grid {
  sheet = new Sheet();
  editing = false; // The arrow keys move the caret, not the cell.
  leaving = false; // After Escape, Tab leaves the grid.
  dragging = false;
  textOnEntry = "";
  firstOfTabs = null; // Enter returns to the column where a run of Tabs began.

  constructor(el) {
    this.view = new GridView(el, this.sheet);
    const on = (type, listener) => this.view.grid.addEventListener(type, listener.bind(this));
    on("keydown", this.onKey);
    on("input", this.onInput);
    on("focusin", this.onFocus);
    on("focusout", () => setTimeout(() => this.view.draw()));
    on("mousedown", this.onMouseDown);
    on("mouseover", this.onMouseOver);
    on("copy", this.onCopy);
    on("cut", this.onCopy);
    on("paste", this.onPaste);
    addEventListener("mouseup", () => (this.dragging = false));
  }

  go(at, extend = false) {
    const { sheet, view } = this;
    sheet.moveTo(at, extend);
    this.editing = this.leaving = false;
    this.firstOfTabs = null;
    this.textOnEntry = sheet.text(sheet.active);
    view.draw();
    view.reveal(sheet.active);
    const input = view.input(sheet.active);
    input.focus({ preventScroll: true });
    input.select();
  }

  fill(textOf) {
    this.sheet.write(this.sheet.selection().flat(), textOf);
    this.view.draw();
  }

  onFocus({ target }) {
    const { at } = target.parentElement;
    const { active } = this.sheet;
    if (at.row !== active.row || at.column !== active.column) this.go(at);
    else this.textOnEntry = this.sheet.text(at);
    this.view.drawStatus();
  }

  onInput({ target }) {
    const { at } = target.parentElement;
    const { sheet } = this;
    const text = target.type === "checkbox" ? (target.checked ? "yes" : "") : target.value;
    sheet.anchor = sheet.active;
    sheet.write([at], () => text, true);
    this.view.draw();
  }

  onKey(event) {
    if (event.isComposing || event.altKey) return;
    const command = event.ctrlKey || event.metaKey;
    if (
      (command && this.onCommand(event)) ||
      this.onMove(event, command) ||
      this.onEditKey(event)
    ) {
      event.preventDefault();
    }
  }

  onCommand(event) {
    const { key } = event;
    const { sheet } = this;
    if (key === "Enter") this.insertRow();
    else if (key === "Delete" && !this.editing) this.deleteRows();
    else if (key === "Home") this.go({ row: 0, column: 0 });
    else if (key === "End") this.go({ row: FAR, column: FAR });
    else if (shortcutLetter(event) === "d") {
      const source = sheet.isRange ? sheet.range.top : sheet.active.row - 1;
      if (source >= 0) this.fill(({ column }) => sheet.text({ row: source, column }));
    } else return false;
    return true;
  }

  onMove({ key, shiftKey }, command) {
    const { row, column } = this.sheet.active;
    if (key === "Tab") return !this.leaving && this.tab(shiftKey ? -1 : 1);
    if (key === "Enter")
      this.go({ row: row + (shiftKey ? -1 : 1), column: this.firstOfTabs ?? column });
    else if (key in PAGES) this.go({ row: row + PAGES[key], column }, shiftKey);
    else if (key in ARROWS && !(this.editing && ARROWS[key][1])) {
      const [down, right] = ARROWS[key].map((step) => step * (command ? FAR : 1));
      const last = Math.max(this.sheet.table.rows.length - 1, row);
      this.go(
        { row: Math.min(row + down, command ? last : FAR), column: column + right },
        shiftKey,
      );
    } else return false;
    return true;
  }

  tab(step) {
    const { active, columns, rowCount } = this.sheet;
    const index = active.row * columns.length + active.column + step;
    if (index < 0 || index >= rowCount * columns.length) return false;
    const first = this.firstOfTabs ?? active.column;
    this.go({ row: Math.floor(index / columns.length), column: index % columns.length });
    this.firstOfTabs = this.sheet.active.row === active.row ? first : null;
    return true;
  }

  onEditKey({ key, target }) {
    const { sheet } = this;
    if (key === "F2" || key === "Home" || key === "End") {
      this.editing = true;
      if (key !== "F2" || target.type !== "text") return false;
      target.setSelectionRange(FAR, FAR);
    } else if (key === "Escape") {
      const changed = sheet.text(sheet.active) !== this.textOnEntry;
      if (changed) sheet.write([sheet.active], () => this.textOnEntry, true);
      this.go(sheet.active);
      this.leaving = !changed;
    } else if ((key === "Delete" || key === "Backspace") && sheet.isRange) this.fill(() => "");
    else return false;
    return true;
  }

  onMouseDown(event) {
    const at = event.target.closest(".grid-cell")?.at;
    const { sheet } = this;
    if (!at || event.button !== 0 || (event.target.type === "checkbox" && !event.shiftKey)) return;
    if (event.target.matches(":focus") && !event.shiftKey && !sheet.isRange && event.detail > 1) {
      this.editing = true;
      return;
    }
    if (this.editing && event.target.matches(":focus")) return;
    event.preventDefault();
    if (at.row >= 0 && at.column >= 0) {
      this.dragging = true;
      this.go(at, event.shiftKey);
      return;
    }
    // A heading selects its whole row or column.
    const last = {
      row: Math.max(0, sheet.table.rows.length - 1),
      column: sheet.columns.length - 1,
    };
    const far = {
      row: at.row < 0 ? last.row : at.row,
      column: at.column < 0 ? last.column : at.column,
    };
    if (!event.shiftKey) sheet.anchor = far;
    this.go(at, true);
    if (at.row >= 0 && sheet.table.target === "sites") send({ action: "select_row", row: at.row });
  }

  onMouseOver({ target }) {
    const at = target.closest(".grid-cell")?.at;
    const { active } = this.sheet;
    const moved = at && (at.row !== active.row || at.column !== active.column);
    if (this.dragging && moved && at.row >= 0 && at.column >= 0) this.go(at, true);
  }

  onCopy(event) {
    if (!this.sheet.isRange) return;
    event.preventDefault();
    event.clipboardData.setData("text/plain", this.sheet.copied());
    if (event.type === "cut") this.fill(() => "");
  }

  onPaste(event) {
    const { sheet } = this;
    const text = event.clipboardData.getData("text/plain").replace(/\r?\n$/, "");
    const isBlock = /[\t\n]/.test(text);
    if (!isBlock && !sheet.isRange) return;
    event.preventDefault();
    if (!isBlock) {
      this.fill(() => text);
      return;
    }
    const { top, left } = sheet.range;
    const keys = sheet.columns.slice(left).map((column) => column.key);
    send({ action: "paste", table: sheet.table.target, row: top, keys, text });
  }

  insertRow(below = this.sheet.range.bottom) {
    const { table } = this.sheet;
    const row = below + 1;
    if (!table.grows) return;
    if (row < table.rows.length) send({ action: "insert_row", table: table.target, row });
    this.go({ row, column: 0 });
  }

  deleteRows() {
    const { table, range, active } = this.sheet;
    if (!table.grows) return;
    send({ action: "delete_rows", table: table.target, first: range.top, last: range.bottom });
    this.go({ row: range.top, column: active.column });
  }
}

/** The twin of the Python component `Grid`. */
export function grid({ model, el }) {
  adoptStyles(el);
  const control = new Grid(el);
  const { sheet, view } = control;
  let wanted = null;

  function refresh() {
    sheet.forgetSeenEdits();
    const column =
      wanted?.table === sheet.table?.name
        ? sheet.columns.findIndex((c) => c.key === wanted.key)
        : -1;
    if (column >= 0) {
      control.go({ row: wanted.row, column });
      wanted = null;
    }
    const input = view.grid.querySelector("input:focus");
    const before = input?.value;
    view.draw();
    // A cell that changed under the cursor is selected afresh, and one that vanished hands over.
    if (input && (!input.isConnected || input.value !== before)) control.go(sheet.active);
  }

  model.on("table", () => sheet.load(JSON.parse(model.table)));
  model.on("marks", () => sheet.mark(JSON.parse(model.marks)));
  onStatus(() => sheet.table && refresh());
  handle({
    grid_append: () => control.go({ row: FAR, column: 0 }),
    grid_insert: () => control.insertRow(),
    grid_delete: () => control.deleteRows(),
    focus_cell: (cell) => (wanted = cell),
  });
}
