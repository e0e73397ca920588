// The orbiting view. The surface is scaled into the unit ball, as WebGL has only single precision.
import * as THREE from "three";
import { OrbitControls } from "three/orbit";
import { bounds, run, share } from "data";

const VERTEX_SHADER = `
  attribute float place;
  varying float vPlace;
  varying vec3 vNormal;
  varying vec3 vToEye;
  void main() {
    vPlace = place;
    vNormal = normalMatrix * normal;
    vToEye = -(modelViewMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;

const FRAGMENT_SHADER = `
  uniform sampler2D colors;
  varying float vPlace;
  varying vec3 vNormal;
  varying vec3 vToEye;
  void main() {
    vec3 n = normalize(vNormal);
    // Thinning may turn a triangle over, so its winding counts only near the outline.
    float side = dot(n, normalize(vToEye));
    n *= (abs(side) > 0.25 ? side > 0.0 : gl_FrontFacing) ? 1.0 : -1.0;
    vec3 key = normalize(vec3(-0.45, 0.62, 0.64));
    float direct = (1.0 + dot(n, key)) / 2.0;
    float bounced = (1.0 + dot(n, normalize(vec3(0.75, -0.25, 0.6)))) / 2.0;
    float light = 0.34 + 0.7 * direct * direct + 0.17 * bounced * bounced;
    float facing = max(0.0, dot(n, normalize(key + vec3(0.0, 0.0, 1.0))));
    vec3 base = vPlace < -0.5 ? vec3(0.6, 0.65, 0.7) : texture2D(colors, vec2(vPlace, 0.5)).rgb;
    float shine = 0.06 * pow(facing, 16.0) + 0.24 * pow(facing, 80.0);
    gl_FragColor = vec4(mix(min(light * base, 1.0), vec3(1.0), shine), 1.0);
  }`;

const center = bounds.map(({ low, high }) => (low + high) / 2);
const radius = Math.hypot(...bounds.map(({ low, high }) => high - low)) / 2;

function colorTexture() {
  const rgba = run.colors.flatMap((rgb) => [rgb >> 16, (rgb >> 8) & 255, rgb & 255, 255]);
  const texture = new THREE.DataTexture(new Uint8Array(rgba), run.colors.length, 1);
  return Object.assign(texture, { magFilter: THREE.LinearFilter, needsUpdate: true });
}

function geometryOf({ coordinates, corners, normals }) {
  const count = coordinates[0].length;
  const positions = new Float32Array(3 * count);
  for (let i = 0; i < positions.length; i++) {
    positions[i] = (coordinates[i % 3][Math.floor(i / 3)] - center[i % 3]) / radius;
  }
  return new THREE.BufferGeometry()
    .setIndex(new THREE.BufferAttribute(corners, 1))
    .setAttribute("position", new THREE.BufferAttribute(positions, 3))
    .setAttribute("normal", new THREE.BufferAttribute(normals, 3, true))
    .setAttribute("place", new THREE.BufferAttribute(new Float32Array(count), 1));
}

export function createView(canvas) {
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, preserveDrawingBuffer: true });
  renderer.setClearColor(0xffffff);
  const material = new THREE.ShaderMaterial({
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    uniforms: { colors: { value: colorTexture() } },
    side: THREE.DoubleSide,
  });
  const surface = new THREE.Mesh(new THREE.BufferGeometry(), material);
  const camera = new THREE.PerspectiveCamera(25, 1, 0.02, 40);
  camera.up.fromArray(run.up);
  camera.position.fromArray(run.toward).multiplyScalar(4);
  const controls = Object.assign(new OrbitControls(camera, canvas), { maxDistance: 30 });
  const render = () => renderer.render(surface, camera);
  controls.addEventListener("change", render);
  const raycaster = new THREE.Raycaster();
  let shown = {};

  function resize() {
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    if (canvas.width !== Math.floor(width * devicePixelRatio) || camera.aspect !== width / height) {
      renderer.setDrawingBufferSize(width, height, devicePixelRatio);
      camera.aspect = width / height;
      camera.zoom = Math.min(1, camera.aspect);
      camera.updateProjectionMatrix();
    }
  }

  return {
    show(mesh, values, range) {
      if (shown.mesh !== mesh) {
        surface.geometry.dispose();
        surface.geometry = geometryOf(mesh);
      }
      shown = { mesh, values };
      const places = surface.geometry.getAttribute("place");
      values.forEach((value, i) => (places.array[i] = isNaN(value) ? -1e3 : share(range, value)));
      places.needsUpdate = true;
      resize();
      render();
    },

    probe(x, y) {
      const pointer = { x: (2 * x) / canvas.clientWidth - 1, y: 1 - (2 * y) / canvas.clientHeight };
      raycaster.setFromCamera(pointer, camera);
      const [hit] = raycaster.intersectObject(surface);
      if (!hit) {
        return undefined;
      }
      const { face, barycoord: weight } = hit;
      const at = (list) => weight.x * list[face.a] + weight.y * list[face.b] + weight.z * list[face.c];
      return { value: at(shown.values), position: shown.mesh.coordinates.map(at) };
    },
  };
}
