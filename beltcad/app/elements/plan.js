// Draws a picture that is given in millimetres. While a handle is dragged, the server sends a new one for each move.
const MARGIN = { x: 120, y: 54 }; // pixels left for the labels
const ARROW = 64; // pixels, for the greatest load
const MAGNET = 5; // pixels within which a handle lines up with a wheel
const SLOP = 3; // pixels that a click may move
const FIGURE = { x: 46, y: 15 }; // pixels that a center distance takes
const STEPS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export default {
  props: ["picture", "chosen", "locked", "outdated", "words", "unit"],
  emits: ["moving", "moved", "nudged", "choose", "remove", "stock"],
  data: () => ({ width: 0, height: 0, scale: 1, middle: [0, 0], preview: null, drag: null, steered: false }),
  computed: {
    shown() {
      return this.preview ?? this.picture;
    },
    placing() {
      const [x, y] = this.screen([0, 0]);
      return `translate(${x} ${y}) scale(${this.scale})`;
    },
    gridStep() {
      const power = this.unit * 10 ** Math.floor(Math.log10(40 / this.scale / this.unit));
      return [1, 2, 5, 10].map((times) => times * power).find((step) => step * this.scale >= 40);
    },
    // Of two wheels on one shaft, the smaller is drawn over the larger.
    stacked() {
      const order = (wheel) => this.shown.wheels.findIndex((each) => each.id === wheel.grip);
      return this.shown.wheels.toSorted((one, other) => order(one) - order(other) || other.outer - one.outer);
    },
    // Each figure takes the first of its places where no earlier one stands.
    figures() {
      const taken = [];
      return this.shown.centers.map((center) => {
        const [[x0, y0], [x1, y1]] = [this.screen(center.from), this.screen(center.to)];
        const angle = x0 === x1 ? -Math.PI / 2 : Math.atan((y1 - y0) / (x1 - x0));
        const [cos, sin] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
        const half = [(FIGURE.x * cos + FIGURE.y * sin) / 2, (FIGURE.x * sin + FIGURE.y * cos) / 2];
        const ways = [-9, 9].flatMap((rise) =>
          center.places.map((place) => {
            const [x, y] = this.screen(place);
            return { at: [x - rise * Math.sin(angle), y + rise * Math.cos(angle)], half };
          }),
        );
        const apart = (one, other) =>
          [0, 1].some((axis) => Math.abs(one.at[axis] - other.at[axis]) > one.half[axis] + other.half[axis]);
        const way = ways.find((each) => taken.every((other) => apart(each, other)));
        if (way) taken.push(way);
        return { ...center, transform: way && `translate(${way.at}) rotate(${(angle * 180) / Math.PI})` };
      });
    },
  },
  watch: {
    picture(now, before) {
      if (this.drag) return;
      this.preview = null;
      const isSameDrive = now?.wheels.some((wheel) => before?.wheels.some((each) => each.id === wheel.id));
      isSameDrive ? this.keepInView() : this.fit();
    },
  },
  mounted() {
    this.watcher = new ResizeObserver(() => {
      const first = !this.width;
      ({ clientWidth: this.width, clientHeight: this.height } = this.$refs.paper);
      first ? this.fit() : this.keepInView();
    });
    this.watcher.observe(this.$refs.paper);
  },
  // A wheel that changes its place in the list is moved in the page too, which takes the focus from it.
  beforeUpdate() {
    this.focused = this.$el.contains(document.activeElement) ? document.activeElement : null;
  },
  updated() {
    if (this.focused?.isConnected && document.activeElement !== this.focused) this.focused.focus();
  },
  beforeUnmount() {
    this.watcher.disconnect();
  },
  methods: {
    screen([x, y]) {
      return [this.width / 2 + (x - this.middle[0]) * this.scale, this.height / 2 - (y - this.middle[1]) * this.scale];
    },
    world(event) {
      const { left, top } = this.$refs.paper.getBoundingClientRect();
      const [x, y] = [event.clientX - left - this.width / 2, this.height / 2 - (event.clientY - top)];
      return [this.middle[0] + x / this.scale, this.middle[1] + y / this.scale];
    },
    at(point) {
      return `translate(${this.screen(point).join(" ")})`;
    },
    line(from, to) {
      return `M${this.screen(from)}L${this.screen(to)}`;
    },
    fittingScale() {
      const [left, bottom, right, top] = this.picture.box;
      const room = (whole, margin) => Math.max(whole - 2 * margin, whole / 3, 1);
      return Math.min(room(this.width, MARGIN.x) / (right - left), room(this.height, MARGIN.y) / (top - bottom));
    },
    fit() {
      if (!this.picture) return;
      const [left, bottom, right, top] = this.picture.box;
      [this.scale, this.middle] = [this.fittingScale(), [(left + right) / 2, (bottom + top) / 2]];
      [this.steered, this.fitted] = [false, true];
    },
    // A view that jumps after every move cannot be worked in, so it is fitted only when it must be.
    keepInView() {
      if (!this.picture || this.steered) return;
      const [left, bottom, right, top] = this.picture.box;
      const [[x0, y1], [x1, y0]] = [this.screen([left, bottom]), this.screen([right, top])];
      const inside = Math.min(x0, this.width - x1) > MARGIN.x / 2 && Math.min(y0, this.height - y1) > MARGIN.y - 8;
      if (!this.fitted || !inside || this.fittingScale() > 1.5 * this.scale) this.fit();
    },
    zoom(times, about = this.middle) {
      times = Math.min(Math.max(times * this.scale, 1e-4), 200) / this.scale;
      this.middle = this.middle.map((middle, axis) => about[axis] + (middle - about[axis]) / times);
      this.scale *= times;
      this.steered = true;
    },
    onWheel(event) {
      this.zoom(Math.exp(-Math.max(-1, Math.min(1, event.deltaY / 400))), this.world(event));
    },
    press(event, handle, point, wheel) {
      if (event.button) return;
      if (wheel) this.$emit("choose", wheel.id);
      if (handle && this.locked) return;
      this.$refs.paper.setPointerCapture(event.pointerId);
      const grip = this.world(event);
      this.drag = { handle, grip, point, from: [event.clientX, event.clientY], to: null };
      this.awaited = false;
    },
    gripped(wheel) {
      return this.shown.wheels.find((each) => each.id === wheel.grip).at;
    },
    keyStep() {
      return this.unit === 1 ? 1 : this.unit / 10;
    },
    snapped(point) {
      const step = this.keyStep() * 10 ** Math.min(0, Math.ceil(Math.log10(1 / this.scale / this.keyStep())));
      const { kind, id } = this.drag.handle;
      const others = this.picture.wheels.filter((wheel) => kind !== "wheel" || wheel.grip !== id);
      return point.map((value, axis) => {
        const inLine = others.find((wheel) => Math.abs(wheel.at[axis] - value) * this.scale < MAGNET);
        return inLine ? inLine.at[axis] : Math.round(value / step) * step;
      });
    },
    move(event) {
      const drag = this.drag;
      if (!drag || (!drag.to && Math.hypot(event.clientX - drag.from[0], event.clientY - drag.from[1]) < SLOP)) return;
      const shift = this.world(event).map((value, axis) => value - drag.grip[axis]);
      if (drag.handle) {
        drag.to = this.snapped(drag.point.map((value, axis) => value + shift[axis]));
        this.ask();
      } else {
        this.middle = this.middle.map((middle, axis) => middle - shift[axis]);
        this.steered = true;
      }
    },
    // One question at a time, so that a slow answer never builds up a queue.
    ask() {
      if (this.awaited || this.asked === this.drag.to) return;
      [this.awaited, this.asked] = [true, this.drag.to];
      this.$emit("moving", this.drag.handle, this.drag.to);
    },
    answer(picture) {
      this.awaited = false;
      if (!this.drag?.to) return;
      this.preview = picture ?? this.preview;
      this.ask();
    },
    release() {
      const drag = this.drag;
      this.drag = null;
      if (drag?.to) this.$emit("moved", drag.handle, drag.to);
    },
    settle() {
      if (!this.drag) this.preview = null;
    },
    giveUp() {
      this.drag = this.preview = null;
    },
    // The focus alone chooses no wheel, or tabbing past the wheels to a button would change what that acts on.
    onKey(event, handle, wheel) {
      if (event.key === "Escape") return this.giveUp();
      if (event.ctrlKey || event.metaKey) return;
      if (wheel && (event.key in STEPS || [" ", "Enter"].includes(event.key))) this.$emit("choose", wheel.id);
      if (this.locked) return;
      if (event.key === "Delete" && wheel) return this.$emit("remove", wheel.id);
      if (!(event.key in STEPS)) return;
      event.preventDefault();
      this.$emit("nudged", handle, STEPS[event.key].map((step) => step * this.keyStep() * (event.shiftKey ? 10 : 1)));
    },
    arrow(wheel) {
      const [length, [x, y]] = [Math.max(ARROW * wheel.load.share, 14), wheel.load.way];
      const tip = [x * length, -y * length];
      const barb = (side) => [tip[0] - 9 * x + 3.5 * side * y, tip[1] + 9 * y + 3.5 * side * x];
      return `M0 0L${tip}M${barb(1)}L${tip}L${barb(-1)}Z`;
    },
    // Beyond the rim, on the side where the belt is not pulling.
    labelPlace(wheel) {
      const [[x, y], reach] = [wheel.away, (wheel.reach ?? wheel.outer) * this.scale + 10];
      const anchor = x > 0.5 ? "start" : x < -0.5 ? "end" : "middle";
      const lines = wheel.label.length * 14;
      const rise = anchor === "middle" ? (y > 0 ? lines : 0) : lines / 2;
      return { transform: `translate(${x * reach} ${-y * reach - rise - 3})`, "text-anchor": anchor };
    },
    turnMark(wheel) {
      const radius = 0.62 * wheel.radius * this.scale;
      const side = wheel.turn > 0 ? -1 : 1;
      const [x, y] = [0.7 * radius * side, -0.7 * radius];
      return `M${-x} ${y}A${radius} ${radius} 0 0 ${side > 0 ? 1 : 0} ${x} ${y}m${-7 * side} -2l${7 * side} 2l${-2 * side} -7`;
    },
  },
  template: `
    <div class="plan" :class="{ faded: locked || (outdated && !preview), dragging: drag?.to }">
      <div class="paper" ref="paper" @pointerdown="press($event)" @pointermove="move" @pointerup="release"
        @pointercancel="giveUp" @wheel.prevent="onWheel">
        <svg v-if="shown && width" :width="width" :height="height" role="group" :aria-label="words.title">
          <pattern id="plan-grid" patternUnits="userSpaceOnUse" :x="screen([0, 0])[0]" :y="screen([0, 0])[1]"
            :width="gridStep * scale" :height="gridStep * scale">
            <path class="grid" :d="'M0 ' + gridStep * scale + 'V0H' + gridStep * scale" />
          </pattern>
          <rect :width="width" :height="height" fill="url(#plan-grid)" />
          <circle v-for="ghost in shown.ghosts" class="ghost" :transform="at(ghost.at)" :r="ghost.radius * scale" />
          <g v-for="wheel in stacked" :key="wheel.id" class="wheel handle" :transform="at(wheel.at)"
            :class="[wheel.role, { chosen: wheel.id === chosen, faulty: wheel.faulty }]" tabindex="0" role="button"
            :aria-label="wheel.label.join(', ')" :data-at="wheel.at" :data-place="shown.wheels.indexOf(wheel)"
            @pointerdown.stop="press($event, { kind: 'wheel', id: wheel.grip }, gripped(wheel), wheel)"
            @keydown="onKey($event, { kind: 'wheel', id: wheel.grip }, wheel)">
            <circle class="reach" :r="Math.max(wheel.outer * scale, 12)" />
            <circle class="rim" :r="wheel.outer * scale" />
            <circle class="pitch" :r="wheel.radius * scale" />
            <circle v-if="wheel.bore" class="bore" :r="wheel.bore * scale" />
            <path class="mark" d="M-5 0H5M0 -5V5" />
            <path v-if="wheel.turn && wheel.radius * scale > 22" class="mark" :d="turnMark(wheel)" />
          </g>
          <path v-if="shown.track" class="track" :d="line(...shown.track)" />
          <path v-for="belt in shown.belts" class="belt" :class="{ other: !belt.active }" :d="belt.path" :transform="placing" />
          <path v-for="[from, to] in shown.spans" class="broken" :d="line(from, to)" />
          <g v-for="each in figures" class="center">
            <path :d="line(each.from, each.to)" />
            <text v-if="each.transform" :transform="each.transform" y="4" text-anchor="middle">{{ each.text }}</text>
          </g>
          <g v-for="wheel in shown.wheels" :transform="at(wheel.at)" class="notes">
            <path v-if="wheel.load" class="load" :d="arrow(wheel)" />
            <text v-if="wheel.active" v-bind="labelPlace(wheel)">
              <tspan v-for="(text, row) in wheel.label" x="0" dy="14"
                :class="{ name: !row, force: wheel.load && row === wheel.label.length - 1 }">{{ text }}</tspan>
            </text>
          </g>
          <g v-for="pin in shown.pins" :key="pin.kind + pin.id" class="pin handle" :class="pin.kind"
            :transform="at(pin.at)" tabindex="0" role="button" :aria-label="pin.label" :data-at="pin.at"
            @pointerdown.stop="press($event, { kind: pin.kind, id: pin.id }, pin.at)"
            @keydown="onKey($event, { kind: pin.kind, id: pin.id })">
            <title>{{ pin.label }}</title>
            <circle class="reach" r="12" />
            <rect x="-5" y="-5" width="10" height="10" :rx="pin.kind === 'pivot' ? 5 : 0" />
          </g>
          <g class="ruler" :transform="'translate(12 ' + (height - 12) + ')'">
            <path :d="'M0 -5V0H' + gridStep * scale + 'V-5'" />
            <text :x="gridStep * scale + 6">{{ Number((gridStep / unit).toPrecision(1)).toLocaleString(words.lang) }} {{ words.unit }}</text>
          </g>
        </svg>
        <div class="zoom" @pointerdown.stop>
          <button :aria-label="words.zoomIn" :title="words.zoomIn" @click="zoom(1.3)">+</button>
          <button :aria-label="words.zoomOut" :title="words.zoomOut" @click="zoom(1 / 1.3)">−</button>
          <button @click="fit">{{ words.fit }}</button>
        </div>
      </div>
      <div class="stock">
        <span v-if="preview?.fault" class="fault" role="alert">{{ preview.fault }}</span>
        <template v-else v-for="each in shown?.stock">
          <button v-if="each.length" :class="each.mark" :disabled="locked || !each.reachable"
            @click="$emit('stock', each.length)">{{ each.text }}</button>
          <b v-else>{{ each.text }}</b>
        </template>
      </div>
    </div>`,
};
