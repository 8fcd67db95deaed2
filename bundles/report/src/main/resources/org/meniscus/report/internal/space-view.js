// Draws solids and curved surfaces with three.js, through one camera and one WebGL context for all panels.
"use strict";

/** @returns {Promise<object>} three.js and its orbit controls, from the modules that the page holds as text */
async function loadThree() {
  const link = (name, imported, url) => {
    const text = document.getElementById(`three/${name}`).textContent;
    return URL.createObjectURL(new Blob([imported ? text.replaceAll(imported, `"${url}"`) : text], { type: "text/javascript" }));
  };
  const main = link("three.module.min.js", '"./three.core.min.js"', link("three.core.min.js"));
  return { ...(await import(main)), ...(await import(link("OrbitControls.js", "'three'", main))) };
}

/** @implements {View} */
class SpaceView {
  hint = "Drag to rotate, scroll to zoom, right-drag to pan.";

  /**
   * @param {Panel[]} panels
   * @param {number[][]} bounds
   * @param {() => void} redraw
   * @param {object} three
   */
  constructor(panels, bounds, redraw, three) {
    this.three = three;
    this.bounds = bounds;
    this.size = Math.hypot(...bounds.map(([least, most]) => most - least));
    this.renderer = new three.WebGLRenderer({ antialias: true });
    this.renderer.setClearColor("white");
    this.camera = new three.PerspectiveCamera(25, 1, 0.01, 50);
    this.camera.up.set(0, 0, 1);
    this.camera.position.set(1.15, -1.75, 1.05);
    const target = new three.Vector3();
    this.controls = panels.map((panel) => Object.assign(new three.OrbitControls(this.camera, panel.canvas), { target }));
    this.controls.forEach((controls) => controls.addEventListener("change", redraw));
  }

  reset() {
    this.controls[0].reset();
  }

  /**
   * @param {Panel} panel
   * @param {Layers} layers
   */
  draw(panel, layers) {
    const { three, camera, renderer } = this;
    const width = panel.canvas.clientWidth;
    const height = Math.min(width, 640);
    const context = prepareCanvas(panel.canvas, height);
    camera.aspect = width / height;
    camera.updateProjectionMatrix();
    const objects = panel.mesh.shapes[0].corners.length === 4 ? this.#solid(panel, layers) : this.#surface(panel, layers);
    const lamp = new three.DirectionalLight("white", 1.9);
    lamp.position.set(-0.5, 0.7, 1).applyQuaternion(camera.quaternion);
    renderer.setSize(panel.canvas.width, panel.canvas.height, false);
    renderer.render(new three.Scene().add(new three.AmbientLight("white", 1.1), lamp, ...objects), camera);
    context.drawImage(renderer.domElement, 0, 0, width, height);
    objects.forEach((object) => object.geometry.dispose());
    this.#drawTriad(context, 44, height - 44);
  }

  #solid({ mesh, initial, state }, layers) {
    const objects = [this.#skin(state.shapes[0], { color: "#4b93d9", shininess: 50, specular: "#333333" })];
    if (layers.initial) {
      objects.push(this.#skin(initial.shapes[0], { color: INITIAL_COLOUR, transparent: true, opacity: 0.18, depthWrite: false }));
    }
    if (layers.mesh) objects.push(...this.#farWalls(mesh.shapes[0]));
    return objects;
  }

  #surface({ mesh, initial, state }, layers) {
    const { three } = this;
    const [front, field] = state.shapes;
    if (!this.bands) {
      // Two texels to a band, so that the colour changes at the levels of the contours.
      const texels = d3.range(20).map((texel) => d3.rgb(BAND_COLOURS[Math.ceil(texel / 2)]));
      this.bands = new three.DataTexture(Uint8Array.from(texels.flatMap(({ r, g, b }) => [r, g, b, 255])), 20, 1);
      Object.assign(this.bands, { colorSpace: three.SRGBColorSpace, needsUpdate: true });
    }
    const skin = this.#skin(field, { map: this.bands, shininess: 0, polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 2 });
    const uv = Float32Array.from({ length: 2 * field.values.length }, (_, i) => field.values[i >> 1]);
    skin.geometry.setAttribute("uv", new three.BufferAttribute(uv, 2));
    const objects = [skin];
    if (layers.mesh) objects.push(this.#lines(mesh.shapes[1], "#8a94a3"));
    objects.push(this.#lines(mesh.shapes[0], INK));
    if (layers.initial) objects.push(this.#lines(initial.shapes[0], INITIAL_COLOUR));
    return [...objects, this.#lines(front, INTERFACE_COLOUR)];
  }

  /** The faces of the boundary that are seen from inside, which never hide the interface in a convex domain. */
  #farWalls(boundary) {
    const { three } = this;
    const positions = this.#geometry(boundary, []).getAttribute("position");
    const [a, b, c, d] = d3.range(4).map(() => new three.Vector3());
    const edges = [];
    for (let face = 0; face < boundary.corners[0].length; face++) {
      const corners = boundary.corners.map((corner) => corner[face]);
      [a, b, c, d].forEach((point, i) => point.fromBufferAttribute(positions, corners[i]));
      if (c.sub(a).cross(d.sub(b)).dot(a.sub(this.camera.position)) > 0) {
        corners.forEach((corner, i) => edges.push(corner, corners[(i + 1) % 4]));
      }
    }
    const [p, q, r, s] = boundary.corners;
    const walls = new three.Mesh(
      this.#geometry(boundary, d3.zip(p, q, r, p, r, s).flat()),
      this.#material("MeshLambertMaterial", { color: "#b9bcc2", emissive: "#c4c6ca", side: three.BackSide, flatShading: true, polygonOffset: true, polygonOffsetFactor: 2, polygonOffsetUnits: 2 }),
    );
    return [walls, this.#lines(boundary, "#a9b1bd", edges)];
  }

  #skin(shape, look) {
    const geometry = this.#geometry(shape, d3.zip(...shape.corners).flat());
    geometry.computeVertexNormals();
    return new this.three.Mesh(geometry, this.#material("MeshPhongMaterial", { side: this.three.DoubleSide, ...look }));
  }

  #lines(shape, color, indices = d3.zip(...shape.corners).flat()) {
    return new this.three.LineSegments(this.#geometry(shape, indices), this.#material("LineBasicMaterial", { color }));
  }

  #materials = new Map();

  /** Materials are kept, since each compiles a shader. A type has one for each colour. */
  #material(type, look) {
    const key = `${type} ${look.color}`;
    if (!this.#materials.has(key)) this.#materials.set(key, new this.three[type](look));
    return this.#materials.get(key);
  }

  /** The scene is centred, with a diagonal of 1. */
  #geometry({ axes }, indices) {
    const centre = this.bounds.map((range) => d3.mean(range));
    const positions = new Float32Array(3 * axes[0].length);
    axes.forEach((along, axis) => along.forEach((value, point) => (positions[3 * point + axis] = (value - centre[axis]) / this.size)));
    return new this.three.BufferGeometry().setAttribute("position", new this.three.BufferAttribute(positions, 3)).setIndex(indices);
  }

  #drawTriad(context, x, y) {
    Object.assign(context, { strokeStyle: INK, fillStyle: INK, textAlign: "center", textBaseline: "middle" });
    ["x", "y", "z"].forEach((name, axis) => {
      const way = new this.three.Vector3().setComponent(axis, 1).transformDirection(this.camera.matrixWorldInverse);
      context.stroke(new Path2D(`M${x},${y}l${26 * way.x},${-26 * way.y}`));
      context.fillText(name, x + 36 * way.x, y - 36 * way.y);
    });
  }
}
