// Line charts in SVG, and the colours that all views share.
"use strict";

const INK = "#1c2430";
const INTERFACE_COLOUR = "#0b3c78";
const INITIAL_COLOUR = "#d9480f";
const LINE_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"];
/** The levels of the contours of H, and the colours below, between and above them. */
const LEVELS = d3.range(10).map((level) => 0.05 + 0.1 * level);
const BAND_COLOURS = ["#ffffff", ...d3.range(10).map((band) => d3.interpolateYlGnBu(0.07 + 0.068 * band))];

/** @typedef {{label: string, points: number[][], dashed?: boolean}} Line */
/**
 * @typedef {object} Chart
 * @property {string} title
 * @property {string} xLabel
 * @property {Line[]} lines
 * @property {boolean} [logarithmic] on both axes, with a symbol at each point; otherwise x starts at 0
 * @property {boolean} [counts] whether the values are whole numbers from 0
 * @property {{x: number, label: string}[]} [marks]
 */

/**
 * @param {d3.Selection} legend
 * @param {string} label
 * @param {string} colour
 * @param {boolean} [dashed]
 */
function addToLegend(legend, label, colour, dashed) {
  const item = legend.append("span");
  item.append("i").style("color", colour).style("border-top-style", dashed ? "dashed" : "solid");
  item.append("span").text(label);
}

/**
 * @param {d3.ScaleLinear} scale
 * @param {number} count of ticks
 * @returns {(value: number) => string} with the digits that tell the ticks apart
 */
function tickFormat(scale, count) {
  const size = d3.max(scale.domain(), Math.abs);
  const format = scale.tickFormat(count, size < 1e-3 || size >= 1e6 ? "~e" : "~f");
  return (value) => (value === 0 ? "0" : format(value));
}

/**
 * @param {number[]} domain
 * @returns {number[]} round numbers within it: the fewer to a decade, the more decades
 */
function logarithmicTicks([least, most]) {
  const decades = Math.log10(most / least);
  const factors = decades > 3 ? [1] : decades > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const powers = d3.range(Math.floor(Math.log10(least)), Math.log10(most), Math.ceil(decades / 10));
  return d3.cross(powers, factors, (power, factor) => factor * 10 ** power).filter((tick) => tick >= least && tick <= most);
}

/**
 * @param {number[]} values
 * @param {boolean} [logarithmic]
 * @returns {d3.ScaleContinuousNumeric} with room around the values, even if they are all the same
 */
function scaleAround(values, logarithmic) {
  const [least, most] = d3.extent(values);
  if (logarithmic) return d3.scaleLog([least / 1.25, most * 1.25], [0, 1]);
  const size = Math.max(-least, most) || 1;
  const room = most - least > 1e-6 * size ? 0.05 * (most - least) : 1e-3 * size;
  return d3.scaleLinear([least - room, most + room], [0, 1]);
}

/**
 * @param {d3.Selection} parent
 * @param {Chart} chart
 */
function drawChart(parent, { title, xLabel, lines, logarithmic, counts, marks = [] }) {
  const [width, height, left, right, top] = [560, logarithmic ? 400 : 250, 70, 546, 8];
  const bottom = height - 40;
  const points = lines.flatMap((line) => line.points);
  const x = scaleAround(points.map((point) => point[0]), logarithmic).range([left, right]);
  const y = scaleAround(points.map((point) => point[1]), logarithmic).range([bottom, top]);
  if (!logarithmic) x.domain([0, d3.max(points, (point) => point[0])]);
  if (counts) y.domain([0, Math.max(1, y.domain()[1])]);

  const figure = parent.append("figure");
  figure.append("figcaption").text(title);
  const svg = figure.append("svg").attr("viewBox", [0, 0, width, height]).attr("role", "img").attr("aria-label", title);
  const addAxis = (axis, length, offset) => {
    const scale = axis.scale();
    if (logarithmic) {
      axis.tickValues(logarithmicTicks(scale.domain()));
      axis.tickFormat((tick) => d3.format(tick < 1e-3 ? "~e" : "~g")(tick));
    } else {
      axis.tickValues(scale.ticks(6).filter((tick) => !counts || scale === x || Number.isInteger(tick)));
      axis.tickFormat(tickFormat(scale, 6));
    }
    const group = svg.append("g").attr("transform", `translate(${offset})`).call(axis.tickSize(-length).tickPadding(7));
    group.select(".domain").remove();
    group.selectAll("line").attr("stroke", "#e6e9ee");
  };
  addAxis(d3.axisBottom(x), bottom - top, [0, bottom]);
  addAxis(d3.axisLeft(y), right - left, [left, 0]);
  svg.append("path").attr("d", `M${left},${top}H${right}V${bottom}H${left}Z`).attr("fill", "none").attr("stroke", INK);
  svg.append("text").attr("x", (left + right) / 2).attr("y", height - 6).attr("text-anchor", "middle").text(xLabel);

  const legend = figure.append("div").attr("class", "legend");
  lines.forEach((line, index) => {
    const colour = LINE_COLOURS[index % LINE_COLOURS.length];
    const path = line.points.map(([a, b]) => [x(a), y(b)]);
    const group = svg.append("g").attr("stroke", colour).attr("stroke-width", 1.5).attr("fill", "none");
    group.append("path").attr("d", d3.line()(path)).attr("stroke-dasharray", line.dashed ? "6 4" : null);
    if (logarithmic || path.length === 1) {
      const symbol = d3.symbol(d3.symbolsFill[index % d3.symbolsFill.length], 36);
      group.append("g").attr("fill", colour).selectAll("path").data(path).join("path")
        .attr("d", symbol).attr("transform", (point) => `translate(${point})`);
    }
    if (line.label) addToLegend(legend, line.label, colour, line.dashed);
  });
  marks.forEach((mark, index) => {
    const group = svg.append("g").attr("class", "swap").attr("transform", `translate(${x(mark.x)},0)`);
    group.append("title").text(mark.label);
    group.append("path").attr("d", `M0,${top}V${bottom}`).attr("stroke", INK).attr("stroke-dasharray", "2 3");
    group.append("text").attr("x", 4).attr("y", top + 14).text(index + 1);
  });
}
