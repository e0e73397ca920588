// The run and its frames, unpacked from the page as they are needed.
export const run = JSON.parse(document.getElementById("run").textContent);
export const frames = [...document.querySelectorAll("script.frame")].map((element) =>
  JSON.parse(element.textContent),
);

const TOP = 0xfffe;

function bytes(base64) {
  const text = atob(base64);
  const array = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) {
    array[i] = text.charCodeAt(i);
  }
  return array.buffer;
}

export function unpack({ low, high, levels }) {
  const packed = new Uint16Array(bytes(levels));
  const values = new Float64Array(packed.length);
  for (let i = 0; i < packed.length; i++) {
    values[i] = packed[i] > TOP ? NaN : low + ((high - low) * packed[i]) / TOP;
  }
  return values;
}

let latest = {};

/** A frame's mesh; the same object for as long as the surface is the same. */
export function meshOf(frame) {
  const packed = frame.mesh ?? run.mesh;
  if (latest.packed !== packed) {
    latest = {
      packed,
      coordinates: packed.coordinates.map(unpack),
      corners: new (packed.wide ? Uint32Array : Uint16Array)(bytes(packed.corners)),
      normals: packed.normals && new Int8Array(bytes(packed.normals)),
      along: packed.along && unpack(packed.along),
    };
  }
  return latest;
}

export function union(ranges) {
  return ranges.reduce((a, b) => ({ low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) }));
}

/** A range that can be divided by, even if its values differ by rounding alone. */
export function widened({ low, high }) {
  const size = Math.max(-low, high);
  const margin = high - low > 1e-12 * size ? 0 : size / 10 || 1;
  return { low: low - margin, high: high + margin };
}

export function share({ low, high }, value) {
  return (value - low) / (high - low);
}

/** The range of each coordinate over all frames. */
export const bounds = [0, 1, 2].map((axis) =>
  union(frames.map((frame) => (frame.mesh ?? run.mesh).coordinates[axis])),
);
