// Draws meshes in a plane on canvases that zoom together.
"use strict";

/**
 * Cuts a convex polygon, whose corners are x, y and H, at a level of H.
 * @param {number[][]} polygon
 * @param {number} level
 * @returns {{below: number[][], above: number[][], cut: number[][]}}
 */
function splitAt(polygon, level) {
  const parts = { below: [], above: [], cut: [] };
  polygon.forEach((a, i) => {
    const b = polygon[(i + 1) % polygon.length];
    (a[2] < level ? parts.below : parts.above).push(a);
    if (a[2] < level !== b[2] < level) {
      const t = (level - a[2]) / (b[2] - a[2]);
      const crossing = [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1]), level];
      for (const part of Object.values(parts)) part.push(crossing);
    }
  });
  return parts;
}

/**
 * @param {Shape} shape
 * @param {number} y
 * @returns {number[][][]} x and H where the edges of each cell that meets a horizontal line cross it, from the left
 */
function crossings({ axes: [xs, ys], values, corners }, y) {
  const found = [];
  for (let cell = 0; cell < corners[0].length; cell++) {
    const points = [];
    for (let i = 0; i < corners.length; i++) {
      const [a, b] = [corners[i][cell], corners[(i + 1) % corners.length][cell]];
      if (ys[a] < y !== ys[b] < y) {
        const t = (y - ys[a]) / (ys[b] - ys[a]);
        points.push([xs[a] + t * (xs[b] - xs[a]), values[a] + t * (values[b] - values[a])]);
      }
    }
    if (points.length) found.push(points.sort((p, q) => p[0] - q[0]));
  }
  return found.sort((p, q) => p[0][0] + p[1][0] - q[0][0] - q[1][0]);
}

/**
 * @param {Shape} shape of segments that run head to tail
 * @returns {number[][] | null} the points of each loop, or null if a line has an end
 */
function closedLoops({ corners: [tails, heads] }) {
  const next = new Map(d3.zip(tails, heads));
  const loops = [];
  for (const start of next.keys()) {
    const loop = [];
    let point = start;
    while (next.has(point)) {
      loop.push(point);
      point = next.get(point);
      next.delete(loop.at(-1));
    }
    if (point !== start) return null;
    loops.push(loop);
  }
  return loops;
}

/**
 * @param {Path2D} path
 * @param {number[][]} points
 */
function trace(path, points) {
  points.forEach(([x, y], i) => (i ? path.lineTo(x, y) : path.moveTo(x, y)));
}

/** @implements {View} */
class PlaneView {
  static MARGIN = { left: 44, right: 12, top: 6, bottom: 22 };
  hint = "Scroll to zoom, drag to pan. The profile is H along the dotted line through the middle of the view.";
  #zoom = d3.zoom().scaleExtent([0.5, 1e5]);
  #transform = d3.zoomIdentity;
  #cache = new WeakMap();

  /**
   * @param {Panel[]} panels
   * @param {number[][]} bounds
   * @param {() => void} redraw
   */
  constructor(panels, bounds, redraw) {
    this.bounds = bounds;
    this.size = Math.max(...bounds.map(([least, most]) => most - least));
    this.canvases = d3.selectAll(panels.map((panel) => panel.canvas)).call(this.#zoom);
    this.#zoom.on("zoom", ({ transform }) => {
      if (transform === this.#transform) return;
      this.#transform = transform;
      this.canvases.call(this.#zoom.transform, transform);
      redraw();
    });
  }

  reset() {
    this.canvases.call(this.#zoom.transform, d3.zoomIdentity);
  }

  /**
   * @param {Panel} panel
   * @param {Layers} layers
   */
  draw(panel, layers) {
    const { left, right, top, bottom } = PlaneView.MARGIN;
    const [wide, high] = this.bounds.map(([least, most]) => most - least);
    const width = panel.canvas.clientWidth;
    const inner = width - left - right;
    const height = Math.round(inner * Math.min(1, Math.max(0.15, high / wide)));
    const profileHeight = layers.profile ? Math.round(Math.min(200, 0.36 * inner)) : 0;
    const context = prepareCanvas(panel.canvas, top + height + bottom + (profileHeight && profileHeight + 16));
    const unit = Math.max(wide / inner, high / height);
    const around = (axis, pixels) => [-0.5, 0.5].map((side) => d3.mean(this.bounds[axis]) + side * unit * pixels);
    const x = this.#transform.rescaleX(d3.scaleLinear(around(0, inner), [left, left + inner]));
    const y = this.#transform.rescaleY(d3.scaleLinear(around(1, height), [top + height, top]));

    clipped(context, x, y, () => this.#drawLayers(context, panel, layers, x, y));
    drawAxes(context, x, y, Math.max(2, height / 70), true);
    if (layers.profile) {
      const start = top + height + bottom + 6;
      this.#drawProfile(context, panel, x, y, d3.scaleLinear([-0.06, 1.06], [start + profileHeight, start]));
    }
  }

  #drawLayers(context, { mesh, initial, state }, layers, x, y) {
    const scale = x(this.bounds[0][0] + this.size) - x(this.bounds[0][0]);
    context.transform(scale, 0, 0, -scale, x(this.bounds[0][0]), y(this.bounds[1][0]));
    context.lineCap = "round";
    const stroke = (path, colour, pixels) => {
      Object.assign(context, { strokeStyle: colour, lineWidth: pixels / scale });
      context.stroke(path);
    };
    const [front, field] = [state.shapes[0], state.shapes[2 + layers.field] ?? state.shapes[1]];
    const [boundary, edges] = mesh.shapes;
    if (layers.contours) {
      this.#contours(field, LEVELS).bands.forEach((band, index) => {
        context.fillStyle = BAND_COLOURS[index + 1];
        context.fill(band);
      });
    } else {
      this.#shadeInside(context, front, field);
    }
    if (layers.mesh) {
      // The lines fade as the cells shrink to a few pixels.
      const spacing = scale / Math.sqrt(1 + edges.corners[0].length / 2);
      stroke(this.#lines(edges), `rgba(60, 72, 90, ${Math.min(0.45, 0.08 + spacing / 60)})`, 0.5);
    }
    stroke(this.#lines(boundary), INK, 1);
    if (layers.contours && layers.field === undefined) stroke(this.#contours(field, LEVELS).contours, "rgba(11, 40, 80, 0.6)", 0.5);
    if (layers.initial) stroke(this.#lines(initial.shapes[0]), INITIAL_COLOUR, 1.4);
    stroke(this.#lines(front), INTERFACE_COLOUR, layers.contours ? 1.1 : 1.5);
  }

  /** Shades what the interface encloses or, if it meets the boundary, where H > 1/2, which differs within its cells. */
  #shadeInside(context, front, field) {
    const loops = closedLoops(front)?.map((loop) => loop.map((point) => this.#point(front, point)));
    context.save();
    context.fillStyle = "#b9d5f0";
    // d3.polygonArea counts clockwise as positive when y is up.
    if (loops && d3.sum(loops, d3.polygonArea) < 0) {
      context.clip(this.#contours(field, [0]).bands[0]);
      const path = new Path2D();
      loops.forEach((loop) => trace(path, loop));
      context.fill(path);
    } else {
      context.fill(this.#contours(field, [0.5]).bands[0]);
    }
    context.restore();
  }

  /** Paths are kept in the unit square, since a canvas has only single precision. */
  #point({ axes, values }, point) {
    return [(axes[0][point] - this.bounds[0][0]) / this.size, (axes[1][point] - this.bounds[1][0]) / this.size, values[point]];
  }

  #lines(shape) {
    if (!this.#cache.has(shape)) {
      const path = new Path2D();
      shape.corners[0].forEach((start, cell) => {
        path.moveTo(...this.#point(shape, start));
        path.lineTo(...this.#point(shape, shape.corners[1][cell]));
      });
      this.#cache.set(shape, path);
    }
    return this.#cache.get(shape);
  }

  /** Each triangle is cut on its own, so that a jump of H between cells stays a jump. */
  #contours(field, levels) {
    if (!this.#cache.has(field)) this.#cache.set(field, new Map());
    const known = this.#cache.get(field);
    if (known.has(levels[0])) return known.get(levels[0]);
    const bands = levels.map(() => new Path2D());
    const contours = new Path2D();
    for (let cell = 0; cell < field.corners[0].length; cell++) {
      let rest = field.corners.map((corner) => this.#point(field, corner[cell]));
      for (let level = 0; level < levels.length && rest.length; level++) {
        const { below, above, cut } = splitAt(rest, levels[level]);
        if (level > 0) trace(bands[level - 1], below);
        trace(contours, cut);
        rest = above;
      }
      trace(bands.at(-1), rest);
    }
    return known.set(levels[0], { bands, contours }).get(levels[0]);
  }

  #drawProfile(context, { mesh, state }, x, y, h) {
    const middle = d3.mean(y.range());
    Object.assign(context, { strokeStyle: INK, lineWidth: 1 });
    context.setLineDash([2, 3]);
    context.stroke(new Path2D(d3.line()(x.range().map((end) => [end, middle]))));
    context.setLineDash([]);
    const walls = crossings(mesh.shapes[0], y.invert(middle)).map((points) => points[0][0]);
    const pieces = crossings(state.shapes[1], y.invert(middle));
    drawAxes(context, x, h, 2, false);
    context.fillText("H", 12, h(0.5));
    clipped(context, x, h, () => {
      Object.assign(context, { strokeStyle: INTERFACE_COLOUR, lineWidth: 1.6, lineJoin: "round" });
      for (let i = 0; i + 1 < walls.length; i += 2) {
        const inside = pieces.filter(([a, b]) => a[0] + b[0] > 2 * walls[i] && a[0] + b[0] < 2 * walls[i + 1]).flat();
        if (inside.length) {
          // Where no cell is drawn, H is constant.
          const points = [[walls[i], inside[0][1]], ...inside, [walls[i + 1], inside.at(-1)[1]]];
          context.stroke(new Path2D(d3.line((point) => x(point[0]), (point) => h(point[1]))(points)));
        }
      }
    });
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {d3.ScaleLinear} x
 * @param {d3.ScaleLinear} y
 * @param {() => void} paint kept within the ranges of the scales
 */
function clipped(context, x, y, paint) {
  context.save();
  context.clip(frameOf(x, y));
  paint();
  context.restore();
}

/**
 * @param {d3.ScaleLinear} x
 * @param {d3.ScaleLinear} y
 * @returns {Path2D}
 */
function frameOf(x, y) {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  return new Path2D(`M${left},${top}H${right}V${bottom}H${left}Z`);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {d3.ScaleLinear} x
 * @param {d3.ScaleLinear} y
 * @param {number} yTicks about how many
 * @param {boolean} labelsX
 */
function drawAxes(context, x, y, yTicks, labelsX) {
  const [[left, right], [bottom]] = [x.range(), y.range()];
  const path = frameOf(x, y);
  const xTicks = Math.max(2, (right - left) / 80);
  Object.assign(context, { strokeStyle: INK, fillStyle: INK, lineWidth: 0.8, textBaseline: "middle", textAlign: "center" });
  for (const tick of x.ticks(xTicks)) {
    path.addPath(new Path2D(`M${x(tick)},${bottom}v4`));
    if (labelsX) context.fillText(tickFormat(x, xTicks)(tick), x(tick), bottom + 13);
  }
  context.textAlign = "right";
  for (const tick of y.ticks(yTicks)) {
    path.addPath(new Path2D(`M${left},${y(tick)}h-4`));
    context.fillText(tickFormat(y, yTicks)(tick), left - 7, y(tick), left - 7);
  }
  context.stroke(path);
}
