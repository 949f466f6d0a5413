const PREFIX = "beltcad ";

export default {
  template: `<span hidden></span>`,
  emits: ["kept", "restored", "step"],
  mounted() {
    window.addEventListener("keydown", this.onKey);
    window.addEventListener("click", this.onClick, true);
    const mark = () => document.body.classList.toggle("offline", !window.socket.connected);
    this.$nextTick(() => window.socket.on("connect", mark).on("disconnect", mark));
    try {
      for (const [name, text] of Object.entries(sessionStorage)) {
        if (name.startsWith(PREFIX)) this.$emit("kept", name.slice(PREFIX.length), text);
      }
    } catch {} // the browser's settings may forbid storage
    this.$emit("restored");
  },
  methods: {
    keep(name, text) {
      try {
        sessionStorage.setItem(PREFIX + name, text);
      } catch {}
    },
    // After a first click has removed a row, another row's button lies under the pointer.
    onClick(event) {
      if (event.detail > 1 && event.target.closest(".once")) event.stopPropagation();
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
