export default {
  props: ["id", "title", "headings", "figures", "formulas", "rows", "picked"],
  emits: ["pick"],
  computed: {
    pickable() {
      return this.picked !== undefined;
    },
  },
  mounted() {
    this.reveal();
  },
  updated() {
    if (this.picked !== this.revealed) this.reveal();
  },
  methods: {
    // Every second piece is a subscript: P_c.
    pieces(cell, column) {
      return this.formulas?.includes(column) ? cell.split(/_([\p{L}\p{N}]+)/u) : [cell];
    },
    reveal() {
      this.revealed = this.picked;
      this.$el.querySelector(".picked")?.scrollIntoView({ block: "nearest" });
    },
  },
  template: `
    <div class="listing" :id="id" :tabindex="pickable ? null : 0" role="region" :aria-label="title">
      <table>
        <thead><tr>
          <td v-if="pickable"></td>
          <th v-for="(heading, column) in headings" :class="{ figure: figures.includes(column) }">{{ heading }}</th>
        </tr></thead>
        <tbody>
          <tr v-for="(row, place) in rows" :class="[row.mark, { picked: place === picked, pickable }]"
            @click="pickable && $emit('pick', place)">
            <td v-if="pickable">
              <label><input type="radio" :name="id" :checked="place === picked" :aria-label="row.cells[0]">
              {{ place + 1 }}</label>
            </td>
            <td v-for="(cell, column) in row.cells" :class="{ figure: figures.includes(column) }"><template
              v-for="(piece, at) in pieces(cell, column)"><sub v-if="at % 2">{{ piece }}</sub><template
              v-else>{{ piece }}</template></template></td>
          </tr>
        </tbody>
      </table>
    </div>`,
};
