"use strict";
(() => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const byId = (id) => document.getElementById(id);
  const filters = byId("filters");
  if (!filters) return;
  const statuses = all("input[name=status]");
  const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const rows = all("tr[data-finding]");
  const texts = new Map();

  function textOf(row) {
    if (!texts.has(row)) {
      const checks = byId(`finding-${row.dataset.finding}`).querySelector(".checks");
      const parts = [row.closest(".model").dataset.name, row.textContent, row.dataset.text];
      texts.set(row, fold([...parts, ...all("tbody th, .why", checks).map((e) => e.textContent)].join(" ")));
    }
    return texts.get(row);
  }

  function apply() {
    const wanted = statuses.filter((box) => box.checked).map((box) => box.value);
    const kind = byId("kind").value;
    const words = fold(byId("search").value).split(/\s+/).filter(Boolean);
    const matches = (row) =>
      wanted.includes(row.dataset.status) &&
      (!kind || row.dataset.kind === kind) &&
      words.every((word) => textOf(row).includes(word));
    const shown = new Set(rows.filter(matches).map((row) => row.dataset.finding));
    for (const item of all("[data-finding]")) item.classList.toggle("out", !shown.has(item.dataset.finding));
    for (const listing of all(".listing")) listing.hidden = !listing.querySelector("tr[data-finding]:not(.out)");
    // The line is printed too, so that an extract is not taken for the whole report.
    byId("shown").hidden = shown.size === rows.length;
    byId("shown").textContent = `Filtered: ${shown.size} of ${rows.length} findings are shown.`;
  }

  function reset() {
    for (const box of statuses) box.checked = true;
    byId("kind").value = byId("search").value = "";
    apply();
  }

  byId("summary").addEventListener("input", apply);
  byId("reset").addEventListener("click", reset);
  byId("print").addEventListener("click", () => window.print());
  window.addEventListener("hashchange", () => {
    const target = byId(location.hash.slice(1));
    if (target?.classList.contains("out")) {
      reset();
      target.scrollIntoView();
    }
  });
  for (const control of [filters, ...statuses]) control.hidden = false;
})();
