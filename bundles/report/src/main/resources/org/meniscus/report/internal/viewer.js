// The panels of a page, with the slider and the switches that they share.
"use strict";

/** @typedef {{mesh: boolean, initial: boolean, contours: boolean, profile: boolean, field?: number}} Layers */
/**
 * @typedef {object} Panel
 * @property {Film} film
 * @property {string} caption
 * @property {string} [heading] of the row that starts with this panel
 * @property {Partial<Layers>} [fixed] layers that the switches do not change
 * @property {HTMLCanvasElement} canvas
 * @property {Drawing} mesh the boundary and the edges
 * @property {Drawing} initial
 * @property {Drawing} state the interface and the triangles that carry H
 * @property {Frame} frame of the state
 */
/** @typedef {{hint: string, reset: () => void, draw: (panel: Panel, layers: Layers) => void}} View */

const FRAME_MILLISECONDS = 160;

/**
 * Clears a canvas and gives it a height, with at least two pixels to one of CSS so that a saved image can be printed.
 * @param {HTMLCanvasElement} canvas
 * @param {number} height
 * @returns {CanvasRenderingContext2D} that counts in CSS pixels
 */
function prepareCanvas(canvas, height) {
  const ratio = Math.max(2, devicePixelRatio);
  Object.assign(canvas, { width: canvas.clientWidth * ratio, height: height * ratio });
  const context = canvas.getContext("2d");
  Object.assign(context, { fillStyle: "white", font: "11px Helvetica, Arial, sans-serif" });
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.scale(ratio, ratio);
  return context;
}

/**
 * @param {{film: Film, caption: string, heading?: string}[]} runs
 * @param {number} columns
 * @param {boolean} isStudy
 */
async function showViewer(runs, columns, isStudy) {
  const element = (id) => document.getElementById(id);
  /** @type {Panel[]} */
  let panels = await Promise.all(
    runs.map(async (run) => ({ ...run, mesh: await unpack(run.film.mesh), initial: await unpack(run.film.frames[0]) })),
  );
  const bounds = boundsOf(panels.flatMap((panel) => [...panel.mesh.shapes, ...panel.initial.shapes]));
  const isSolid = panels.some((panel) => panel.mesh.shapes[0].corners.length === 4);
  const isPlane = !isSolid && bounds[2][1] - bounds[2][0] <= 1e-9 * (bounds[0][1] - bounds[0][0]);
  if (isPlane && !isStudy) {
    columns = 2;
    panels = [
      { ...panels[0], caption: "Interface", fixed: { contours: false } },
      { ...panels[0], caption: "Contours of H", fixed: { contours: true, initial: false } },
      ...panels[0].initial.scales.map(({ name }, field) => ({ ...panels[0], caption: name, fixed: { contours: true, initial: false, profile: false, mesh: false, field } })),
    ];
  }
  element("viewer").hidden = false;
  const grid = d3.select("#panels").style("grid-template-columns", `repeat(${columns}, minmax(0, 1fr))`);
  for (const panel of panels) {
    if (panel.heading) grid.append("h3").text(panel.heading);
    const figure = grid.append("figure");
    panel.label = figure.append("figcaption");
    panel.canvas = figure.append("canvas").attr("role", "img").attr("aria-label", panel.caption || "Interface").node();
  }

  const times = d3.greatest(runs, (run) => run.film.frames.length).film.frames.map((frame) => frame.time);
  const isStill = times.length === 1;
  const slider = Object.assign(element("slider"), { max: times.length - 1, value: times.length - 1 });
  element("player").hidden = isStill;
  const offer = (layer, isOffered, checked) => {
    Object.assign(element(`show-${layer}`), { checked: isOffered && checked }).parentElement.hidden = !isOffered;
  };
  offer("initial", !isStill, true);
  offer("contours", isPlane && isStudy, isStill);
  offer("profile", isPlane, isStill && panels.length <= columns);

  /** @type {View} */
  let view;
  let pending = Promise.resolve();
  let isQueued = false;
  /** Draws once the drawing under way is done. Requests that pile up meanwhile become one. */
  function redraw() {
    if (!isQueued) pending = pending.then(() => new Promise(requestAnimationFrame)).then(draw);
    isQueued = true;
    return pending;
  }
  async function draw() {
    isQueued = false;
    const time = times[slider.valueAsNumber];
    const layers = Object.fromEntries(["mesh", "initial", "contours", "profile"].map((name) => [name, element(`show-${name}`).checked]));
    for (const panel of panels) {
      const frame = d3.least(panel.film.frames, (candidate) => Math.abs(candidate.time - time));
      if (frame !== panel.frame) Object.assign(panel, { frame, state: await unpack(frame) });
      const scale = panel.state.scales[panel.fixed?.field];
      const range = scale ? `, from ${+scale.least.toPrecision(3)} (white) to ${+scale.most.toPrecision(3)}` : "";
      panel.label.text(panel.caption + range + (rounded(frame.time) === rounded(time) ? "" : ` (t = ${rounded(frame.time)})`));
      if (panel.canvas.clientWidth > 0) view.draw(panel, { ...layers, ...panel.fixed });
    }
    showKey(layers.initial, !isSolid && (layers.contours || !isPlane || !isStudy));
    showThinning(panels);
    element("time").value = `t = ${rounded(time)}`;
  }

  try {
    view = isPlane ? new PlaneView(panels, bounds, redraw) : new SpaceView(panels, bounds, redraw, await loadThree());
  } catch (failure) {
    element("hint").textContent = `The 3D view needs a browser with WebGL 2: ${failure.message}`;
    return;
  }
  element("hint").textContent = view.hint;
  element("controls").addEventListener("input", redraw);
  element("reset").addEventListener("click", () => view.reset());
  addEventListener("resize", redraw);
  connectPlayButton(element("play"), slider, redraw);
  await redraw();
}

/**
 * @param {HTMLButtonElement} button
 * @param {HTMLInputElement} slider
 * @param {() => Promise<void>} redraw
 */
function connectPlayButton(button, slider, redraw) {
  let playing = null;
  button.addEventListener("click", async () => {
    const turn = (playing = playing ? null : {});
    for (let next = slider.value === slider.max ? 0 : slider.valueAsNumber; turn && playing === turn; next = slider.valueAsNumber + 1) {
      button.textContent = "Pause";
      slider.value = next;
      await Promise.all([redraw(), new Promise((resolve) => setTimeout(resolve, FRAME_MILLISECONDS))]);
      if (playing === turn && slider.value === slider.max) playing = null;
    }
    if (!playing) button.textContent = "Play";
  });
}

/**
 * @param {boolean} hasInitial
 * @param {boolean} hasContours
 */
function showKey(hasInitial, hasContours) {
  const key = d3.select("#key").text("");
  addToLegend(key, "interface, φ = 0", INTERFACE_COLOUR);
  if (hasInitial) addToLegend(key, "initial shape", INITIAL_COLOUR);
  if (hasContours) {
    const stops = BAND_COLOURS.map((colour, band) => `${colour} 0 ${100 * (LEVELS[band] ?? 1)}%`);
    const bar = key.append("span").text("H = 0");
    bar.append("b").style("background", `linear-gradient(to right, ${stops})`);
    bar.append("span").text("1, with contours at 0.05, 0.15, …, 0.95");
  }
}

/** @param {Panel[]} panels */
function showThinning(panels) {
  const notes = panels.flatMap(({ film, mesh, state }) => [
    ...(film.frames.length < film.snapshots ? [`${film.frames.length} of ${film.snapshots} snapshots are shown.`] : []),
    ...mesh.notes,
    ...state.notes,
  ]);
  d3.select("#thinned").text(notes.length ? `To keep this file small: ${[...new Set(notes)].join(" ")}` : "");
}

/**
 * @param {number} value
 * @returns {string}
 */
function rounded(value) {
  return String(Number(value.toPrecision(6)));
}
