import { OrbitControls, THREE } from "nicegui-scene";

const SIGHT = new THREE.Vector3(-0.4, 0.35, 1).normalize();
const FIELD = 20; // degrees
const SHARP = 35; // degrees between two facets, for an edge to be drawn
const TURNS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOMS = { "+": 0.85, "=": 0.85, "-": 1 / 0.85 };

const unpacked = (text, Kind) => new Kind(Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0)).buffer);

function placed(body) {
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute("position", new THREE.BufferAttribute(unpacked(body.points, Float32Array), 3));
  geometry.setIndex(new THREE.BufferAttribute(unpacked(body.triangles, Uint32Array), 1));
  const color = new THREE.Color().setRGB(...body.colour, THREE.SRGBColorSpace);
  const paint = new THREE.MeshPhongMaterial({ color, flatShading: true, polygonOffset: true, polygonOffsetFactor: 1 });
  const edges = new THREE.EdgesGeometry(geometry, SHARP);
  const ink = new THREE.LineBasicMaterial({ color: 0x000000, transparent: true, opacity: 0.4 });
  return body.places.map((rows) => {
    const group = new THREE.Group().add(new THREE.Mesh(geometry, paint), new THREE.LineSegments(edges, ink));
    group.applyMatrix4(new THREE.Matrix4().set(...rows, 0, 0, 0, 1));
    return group;
  });
}

export default {
  props: ["title", "unable", "standIn"],
  data: () => ({ failed: false, count: 0 }),
  template: `
    <div class="solids" tabindex="0" role="img" :aria-label="title" :data-bodies="count" @keydown="onKey">
      <p v-if="failed">{{ unable }}</p>
      <img v-if="standIn" :src="standIn" alt="">
    </div>`,
  mounted() {
    try {
      this.renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });
    } catch {
      this.failed = true;
      return;
    }
    this.renderer.setPixelRatio(window.devicePixelRatio);
    this.$el.append(this.renderer.domElement);
    this.camera = new THREE.PerspectiveCamera(FIELD);
    const lamp = new THREE.DirectionalLight(0xffffff, 2.2);
    lamp.position.set(-0.5, 0.8, 1);
    this.camera.add(lamp, lamp.target);
    this.model = new THREE.Group();
    this.scene = new THREE.Scene().add(this.camera, this.model, new THREE.AmbientLight(0xffffff, 1.3));
    this.controls = new OrbitControls(this.camera, this.renderer.domElement);
    this.controls.addEventListener("change", this.draw);
    this.watcher = new ResizeObserver(this.resize);
    this.watcher.observe(this.$el);
  },
  beforeUnmount() {
    this.watcher?.disconnect();
    cancelAnimationFrame(this.frame);
    this.controls?.dispose();
    this.renderer?.dispose();
    this.renderer?.forceContextLoss();
  },
  methods: {
    load(bodies) {
      if (this.failed) return;
      this.model.traverse((each) => [each.geometry, each.material].forEach((held) => held?.dispose()));
      this.model.clear().add(...bodies.flatMap(placed));
      const sight = this.count ? this.camera.position.clone().sub(this.controls.target).normalize() : SIGHT;
      this.count = this.model.children.length;
      this.resize();
      this.fit(sight);
    },
    fit(sight) {
      const box = new THREE.Box3().setFromObject(this.model);
      const size = box.getSize(new THREE.Vector3());
      const across = Math.max(Math.hypot(size.x, size.z) / this.camera.aspect, Math.hypot(size.y, size.z));
      const distance = (0.6 * across) / Math.tan(THREE.MathUtils.degToRad(FIELD / 2)) + size.length() / 4;
      Object.assign(this.camera, { near: distance / 20, far: distance * 20 }).updateProjectionMatrix();
      this.camera.position.copy(box.getCenter(this.controls.target)).addScaledVector(sight, distance);
      this.controls.update();
      this.draw();
    },
    resize() {
      const { clientWidth: width, clientHeight: height } = this.$el;
      this.renderer.setSize(width, height);
      Object.assign(this.camera, { aspect: width / Math.max(height, 1) }).updateProjectionMatrix();
      this.draw();
    },
    draw() {
      cancelAnimationFrame(this.frame);
      this.frame = requestAnimationFrame(() => this.renderer.render(this.scene, this.camera));
    },
    onKey(event) {
      if (!this.count || event.ctrlKey || event.metaKey) return;
      if (event.key === "Home") return this.fit(SIGHT);
      if (!(event.key in TURNS || event.key in ZOOMS)) return;
      event.preventDefault();
      const [across, up] = TURNS[event.key] ?? [0, 0];
      const eye = new THREE.Spherical().setFromVector3(this.camera.position.clone().sub(this.controls.target));
      eye.set(eye.radius * (ZOOMS[event.key] ?? 1), eye.phi + 0.2 * up, eye.theta + 0.2 * across).makeSafe();
      this.camera.position.setFromSpherical(eye).add(this.controls.target);
      this.controls.update();
    },
  },
};
