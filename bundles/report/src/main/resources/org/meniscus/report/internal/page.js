// Fills the page from its data. Whatever a user wrote is set as text, never as markup.
"use strict";

/** @typedef {{name: string, role: string, cells: (number | string | boolean | unknown[])[]}} Column */
/**
 * @typedef {object} Report
 * @property {string} title
 * @property {boolean} finished
 * @property {string[]} warnings
 * @property {Film[]} films
 * @property {number} [cells] of a run
 * @property {string[][]} [history] of a run: the header, and some rows
 * @property {string[][]} [measures] of a run: the header of measures.csv, and some rows
 * @property {object} [case] of a run
 * @property {Record<string, string>} [details] what its services chose where the case left it open
 * @property {{volume?: Record<string, number>, markers?: Record<string, number>}} [checks] of a run, as in summary.json
 * @property {Column[]} [columns] of a study
 * @property {object[]} [series] of a study: a label, h, and each norm with its order
 */

/**
 * @param {string} id
 * @returns {d3.Selection} the section, made visible
 */
function reveal(id) {
  return d3.select(`#${id}`).attr("hidden", null);
}

/** @param {Report} report */
async function showRun({ cells: cellCount, history, measures, finished, films, checks, details, case: resolved }) {
  const [names, ...cells] = history;
  const rows = cells.map((row) => Object.fromEntries(d3.zip(names, row)));
  const last = rows.at(-1);
  d3.select("#status").text(
    `${finished ? "Finished" : "Not finished (reload for a later state)"} at step ${last.step}, t = ${rounded(+last.time)} · ${cellCount} cells` +
      ` · convection: ${last.convection} · redistancing: ${last.redistancer} · volume correction: ${last.volume_correction}` +
      (rows.length > 1 ? "" : ` · ∫H = ${rounded(+last.volume)} · volume of φ > 0 = ${rounded(+last.sharp_volume)}`),
  );
  if (rows.length > 1) showChecks(checks);
  if (rows.length > 1) showHistory(rows, +last.step + 1);
  if (measures.length > 2) showMeasures(measures);
  reveal("case").select("div").selectAll("pre").data([...tomlTables(resolved, []), ...tomlTables(details, ["chosen by the run"])]).join("pre").text(String);
  if (films.length) await showViewer([{ film: films[0], caption: "" }], 1, false);
}

/** @param {Report["checks"]} checks */
function showChecks({ volume, markers }) {
  d3.select("#account").text(
    `Volume of φ > 0: ${rounded(volume.start)} at t = ${rounded(volume.since)}, ${rounded(volume.in)} in, ${rounded(volume.out)} out,` +
      ` ${rounded(volume.end)} now; off by ${d3.format("+.2%")(volume.imbalance)}`,
  );
  if (markers) {
    const now = `${markers.mean_distance.toFixed(2)} cells on average and ${markers.max_distance.toFixed(2)} at most, at ${markers.count} markers`;
    const worst = `; ${markers.worst_distance.toFixed(2)} at t = ${rounded(markers.worst_time)}`;
    d3.select("#markers").text(
      `Distance from the true interface: ${markers.count ? now : "all markers have left"}${markers.worst_distance > markers.max_distance ? worst : ""}`,
    );
  }
}

/**
 * @param {Record<string, string>[]} rows
 * @param {number} allRows the count before thinning
 */
function showHistory(rows, allRows) {
  const section = reveal("plots");
  section.select("h2").text("History");
  const marks = rows.filter((row) => row.swap).map((row) => ({ x: +row.time, label: `from step ${row.step}: ${row.swap}` }));
  const line = (column, label, from) => ({ label, points: rows.slice(from).map((row) => [+row.time, +row[column]]) });
  const chart = (title, lines, counts) => drawChart(section.select(".charts"), { title, xLabel: "time", lines, counts, marks });
  chart("Volume", [line("volume", "smoothed, ∫H", 0), line("sharp_volume", "sharp, of φ > 0", 0)]);
  chart("Volume correction", [line("correction", "", 1)]);
  chart("Iterations of the linear solvers", [line("convection_iterations", "convection", 1), line("redistance_iterations", "redistancing", 1)], true);
  chart("Nonlinear iterations", [line("passes", "passes of the convection", 1), line("volume_iterations", "volume correction", 1)], true);
  if ("pressure_iterations" in rows[0]) chart("Iterations of the flow", [line("pressure_iterations", "pressure", 1), line("velocity_iterations", "velocity", 1)], true);
  for (const [name, columns] of d3.group(Object.keys(rows[0]).filter((column) => /^force_.*_[xyz]$/.test(column)), (column) => column.slice(6, -2))) {
    chart(`Force on ${name}`, columns.map((column) => line(column, column.at(-1), 1)));
  }
  const notes = marks.map((mark, index) => `Swap ${index + 1}, ${mark.label}`);
  if (rows.length < allRows) notes.push(`To keep this file small, ${rows.length} of the ${allRows} rows of history.csv are plotted.`);
  section.select(".note").text(notes.join("\n"));
}

/** @param {string[][]} measures */
function showMeasures([names, ...cells]) {
  const rows = cells.map((row) => Object.fromEntries(d3.zip(names, row)));
  const line = (column, label) => ({ label, points: rows.filter((row) => row[column] !== "").map((row) => [+row.time, +row[column]]) });
  const axes = (name) => ["x", "y", "z"].map((axis) => line(`${name}_${axis}`, axis)).filter(({ points }, axis) => axis < 2 || points.some(([, z]) => Math.abs(z - points[0][1]) > 1e-9));
  const chart = (title, all, counts) => {
    const lines = all.filter(({ points }) => points.length);
    if (lines.length) drawChart(d3.select("#plots .charts"), { title, xLabel: "time", lines, counts, marks: [] });
  };
  chart("Size of the interface", [line("interface_area", "")]);
  chart("Centroid of φ > 0", axes("centroid"));
  chart("Mean velocity of φ > 0", axes("velocity"));
  chart("Greatest speed", [line("max_speed", "")]);
  chart("Bodies", [line("bodies", "")], true);
}

/**
 * @param {object} table
 * @param {string[]} path
 * @returns {string[]} the table and those within it, as in a case file
 */
function tomlTables(table, path) {
  const isTable = ([, value]) => typeof value === "object" && !Array.isArray(value);
  const entries = Object.entries(table);
  const text = (value) => (Array.isArray(value) ? `[${value.map(text).join(", ")}]` : JSON.stringify(value));
  const keys = entries.filter((entry) => !isTable(entry)).map(([key, value]) => `${key} = ${text(value)}`);
  return [
    ...(keys.length ? [[`[${path.join(".")}]`, ...keys].join("\n")] : []),
    ...entries.filter(isTable).flatMap(([key, value]) => tomlTables(value, [...path, key])),
  ];
}

/** @param {Report} report */
async function showStudy({ columns, series, films, finished }) {
  const count = columns[0].cells.length;
  const varied = columns.filter((column) => column.role === "VARIED");
  const failed = columns.find((column) => column.name === "status").cells.filter((status) => status === "failed").length;
  d3.select("#status").text(
    `${finished ? "Study" : "Unfinished study (reload for a later state)"} of ${count} runs` +
      `${failed ? `, of which ${failed} failed` : ""} · varied: ${varied.map((column) => column.name).join(", ")}`,
  );
  document.querySelector("header").after(document.getElementById("table"));
  document.getElementById("table").after(document.getElementById("warnings"));
  showConvergence(series);
  showTable(columns);
  if (films.length < count) {
    d3.select("#table .note").text(`${count - films.length} runs have no picture here: they drew none, or it would make this file too large.`);
  }
  if (films.length) await showVariants(films, varied);
}

/**
 * Lays out the runs in rows. What each row has in common goes above it, and the rest above its panels.
 * @param {Film[]} films
 * @param {Column[]} varied
 */
function showVariants(films, varied) {
  const distinct = (column, rows) => new Set(rows.map((film) => String(column.cells[film.row]))).size;
  // A row goes once through the values that change fastest, if they fit.
  const period = distinct(varied.at(-1), films);
  const width = period >= 2 && period <= 4 ? period : Math.min(3, films.length);
  const rows = d3.range(0, films.length, width).map((first) => films.slice(first, first + width));
  const shared = width > 1 ? varied.filter((column) => rows.every((row) => distinct(column, row) === 1)) : [];
  const own = varied.filter((column) => !shared.includes(column));
  const words = (columns, film) => columns.map(({ name, cells }) => `${name} = ${cells[film.row]}`);
  const runs = films.map((film, index) => ({
    film,
    caption: words(own, film).join("\n"),
    heading: index % width ? "" : words(shared, film).join(", "),
  }));
  return showViewer(runs, width, true);
}

/** @param {object[]} series */
function showConvergence(series) {
  for (const [norm, title] of [["l1_heaviside", "∫|H − H₀|, final against initial"], ["linf_phi", "max |φ − φ₀|, final against initial"]]) {
    const lines = series
      .map((one) => ({
        label: [one.label, `${norm}_order` in one && `order ${one[`${norm}_order`].toFixed(2)}`].filter(Boolean).join(": "),
        points: d3.sort(d3.zip(one.h, one[norm]).filter(([, error]) => error > 0), ([h]) => h),
      }))
      .filter((line) => line.points.length);
    if (lines.length) {
      const section = reveal("plots");
      section.select("h2").text("Convergence");
      section.select(".note").text("h is cells^(−1/dimension). An order is the least-squares slope of its line.");
      drawChart(section.select(".charts"), { title, xLabel: "h", lines, logarithmic: true });
    }
  }
}

/** @param {Column[]} columns */
function showTable(columns) {
  const shown = columns.filter((column) => column.cells.some((cell) => cell !== "" && (cell !== 0 || column.role !== "FIGURE")));
  const table = reveal("table").select("table");
  table.append("tr").selectAll("th").data(shown).join("th").attr("class", ({ role }) => role)
    .text(({ name, role }) => ({ RATE: "rate", FOLDER: "" })[role] ?? name);
  columns[0].cells.forEach((_, row) => {
    const line = table.append("tr");
    for (const { role, cells } of shown) {
      const [cell, value] = [line.append("td").attr("class", role), cells[row]];
      if (role === "FOLDER") cell.append("a").attr("href", `./${encodeURIComponent(value)}/report.html`).text("report");
      else if (role === "RATE" && value !== "") cell.text(value.toFixed(2));
      else cell.text(role === "FIGURE" && value % 1 ? value.toExponential(3) : String(value));
    }
  });
}

(async () => {
  /** @type {Report} */
  const report = JSON.parse(document.getElementById("data").textContent);
  document.title = `${report.title} · Meniscus`;
  d3.select("h1").text(report.title);
  if (report.warnings.length) reveal("warnings").select("ul").selectAll("li").data(report.warnings).join("li").text(String);
  await (report.columns ? showStudy(report) : showRun(report));
})();
