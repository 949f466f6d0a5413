// What is typed stays here. The server's texts replace it only with a new revision, so a late answer eats no keystroke.
export default {
  props: ["id", "name", "kind", "label", "partLabels", "texts", "revision", "hints", "options", "error", "asked", "note", "unused"],
  emits: ["typed"],
  data() {
    return { typed: [...this.texts] };
  },
  watch: {
    revision() {
      this.typed = [...this.texts];
    },
  },
  computed: {
    marks() {
      const said = this.error || this.note ? `${this.id}-said` : null;
      return { "aria-invalid": Boolean(this.error), "aria-required": Boolean(this.asked), "aria-describedby": said };
    },
  },
  methods: {
    focus() {
      this.$el.querySelector("input, select").focus();
    },
    send(part, text) {
      this.typed[part] = text;
      this.$emit("typed", this.typed, this.revision);
    },
  },
  template: `
    <div class="box" :class="[kind, { unused }]" :id="id">
      <label v-if="kind === 'flag'" class="cell">
        <input type="checkbox" :name="name" :checked="Boolean(typed[0])" v-bind="marks"
          @change="send(0, $event.target.checked ? 'true' : '')">
        <span>{{ label }}</span>
      </label>
      <label v-else-if="kind === 'choice'" class="cell">
        <span>{{ label }}</span>
        <select :name="name" :value="typed[0]" v-bind="marks" @change="send(0, $event.target.value)">
          <option v-for="[value, title] in options" :key="value" :value="value">{{ title }}</option>
        </select>
      </label>
      <label v-else v-for="(text, part) in typed" :key="part" class="cell">
        <span>{{ partLabels?.[part] ?? label }}</span>
        <input :name="partLabels ? name + '.' + part : name" :value="text" :placeholder="hints?.[part]" v-bind="marks"
          :list="options?.length ? id + '-list' : null" maxlength="10000" autocomplete="off" spellcheck="false"
          @input="send(part, $event.target.value)">
      </label>
      <datalist v-if="kind !== 'choice' && options?.length" :id="id + '-list'">
        <option v-for="[value, title] in options" :key="value" :value="value">{{ title }}</option>
      </datalist>
      <div v-if="error || note" :class="error ? 'error' : 'note'" :id="id + '-said'">{{ error || note }}</div>
    </div>`,
};
