// Unpacks the drawings that Drawing.java packs.
"use strict";

/**
 * @typedef {object} Shape
 * @property {Float64Array[]} axes x, y and z of the points
 * @property {Float64Array} values H at the points, or none
 * @property {Float64Array[]} corners for each corner of a cell, its point in every cell
 */
/** @typedef {{name: string, least: number, most: number}} Scale of a field, whose shape has values from 0 to 1 */
/** @typedef {{shapes: Shape[], notes: string[], scales: Scale[]}} Drawing the fields' shapes come last */
/** @typedef {{step: number, time: number, drawing: string}} Frame */
/** @typedef {{mesh: Frame, frames: Frame[], snapshots: number, row?: number}} Film */

/**
 * @param {Frame} frame
 * @returns {Promise<Drawing>}
 */
async function unpack(frame) {
  const packed = Uint8Array.from(atob(frame.drawing), (character) => character.charCodeAt(0));
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new DataView(await new Response(stream).arrayBuffer());
  let at = 2 + bytes.getUint16(0);
  const lines = new TextDecoder().decode(bytes.buffer.slice(2, at)).split("\n").filter(Boolean);
  const notes = lines.filter((line) => !line.startsWith("="));
  const scales = lines.filter((line) => line.startsWith("=")).map((line) => line.split(" ")).map(([, name, least, most]) => ({ name, least: +least, most: +most }));

  function series() {
    const numbers = new Float64Array(bytes.getInt32(at));
    const origin = bytes.getFloat64(at + 4);
    const step = bytes.getFloat64(at + 12);
    at += 20;
    for (let i = 0, n = 0; i < numbers.length; i++) {
      let zigzag = 0;
      for (let shift = 0, byte = 0x80; byte & 0x80; shift += 7) {
        byte = bytes.getUint8(at++);
        zigzag |= (byte & 0x7f) << shift;
      }
      n += (zigzag >>> 1) ^ -(zigzag & 1);
      numbers[i] = origin + step * n;
    }
    return numbers;
  }

  const shapes = [];
  while (at < bytes.byteLength) {
    const length = bytes.getUint8(at++);
    shapes.push({ axes: [series(), series(), series()], values: series(), corners: Array.from({ length }, series) });
  }
  return { shapes, notes, scales };
}

/**
 * @param {Shape[]} shapes
 * @returns {number[][]} the least and the most of x, y and z
 */
function boundsOf(shapes) {
  return [0, 1, 2].map((axis) => d3.extent(shapes.flatMap((shape) => d3.extent(shape.axes[axis]))));
}
