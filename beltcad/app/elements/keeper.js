const KEY = "beltcad";

export default {
  template: `<span hidden></span>`,
  emits: ["restored", "step"],
  mounted() {
    window.addEventListener("keydown", this.onKey);
    let kept = "";
    try {
      kept = sessionStorage.getItem(KEY) ?? "";
    } catch {} // the browser's settings may forbid storage
    this.$emit("restored", kept);
  },
  methods: {
    keep(text) {
      try {
        sessionStorage.setItem(KEY, text);
      } catch {}
    },
    onKey(event) {
      // By the key's place too, since a Russian layout has no Z.
      const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code?.slice(3).toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || !["y", "z"].includes(letter)) return;
      event.preventDefault();
      this.$emit("step", letter === "z" && !event.shiftKey ? -1 : 1);
    },
  },
};
