<script setup lang="ts">
import type { Chapter } from '../../../src-shared/model/report'

defineProps<{ chapter: Chapter }>()

const imageOf = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`
</script>

<template>
  <article data-test="report-sheet">
    <h2 class="title">{{ chapter.title }}</h2>
    <p class="faint">{{ chapter.subtitle }}</p>
    <p v-if="chapter.warning" class="warning">{{ chapter.warning }}</p>
    <section v-for="{ heading, blocks } in chapter.sections" :key="heading">
      <h3>{{ heading }}</h3>
      <template v-for="(block, place) in blocks" :key="place">
        <dl v-if="block.kind === 'facts'">
          <template v-for="([name, value], row) in block.rows" :key="row">
            <dt class="faint">{{ name }}</dt>
            <dd>{{ value }}</dd>
          </template>
        </dl>
        <table v-else-if="block.kind === 'table'">
          <thead>
            <tr>
              <th v-for="{ title, align } in block.columns" :key="title" :class="align">
                {{ title }}
              </th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(cells, row) in block.rows" :key="row">
              <td
                v-for="({ text, detail, faint }, column) in cells"
                :key="column"
                :class="[block.columns[column].align, { faint }]"
              >
                {{ text }}<small v-if="detail" class="faint">{{ detail }}</small>
              </td>
            </tr>
          </tbody>
        </table>
        <div
          v-else-if="block.kind === 'figures'"
          class="figures"
          :class="{ center: block.across > 1 }"
          :style="{ gridTemplateColumns: `repeat(${block.across}, minmax(0, 1fr))` }"
        >
          <figure v-for="{ title, svg, absence } in block.figures" :key="title">
            <figcaption>{{ title }}</figcaption>
            <img v-if="svg" :src="imageOf(svg)" :alt="title" />
            <p v-else class="faint">{{ absence }}</p>
          </figure>
        </div>
        <p v-else :class="{ faint: block.kind === 'note' }">{{ block.text }}</p>
      </template>
    </section>
  </article>
</template>

<style scoped>
/* Paper, in either theme. */
article {
  max-width: 840px;
  padding: 24px 32px;
  margin: 0 auto;
  color: #1b222c;
  overflow-wrap: anywhere;
  background: #fff;
  border: 1px solid var(--border);
}
.title {
  font-size: 22px;
}
h3 {
  margin: 18px 0 6px;
  font-size: 15px;
  border-bottom: 1px solid #98a2b0;
}
p,
dl,
table,
figure {
  margin: 5px 0;
}
.faint {
  color: #535e6e;
}
.warning {
  padding: 5px 10px;
  font-weight: 600;
  color: #7d5600;
  background: #fdf4dc;
}
dl {
  display: grid;
  grid-template-columns: 30% 1fr;
  gap: 2px 12px;
}
table {
  width: 100%;
  font-size: 12px;
  border-collapse: collapse;
}
th {
  background: #e8ebf0;
}
th,
td {
  padding: 2px 4px;
  overflow-wrap: break-word;
  border-bottom: 1px solid #e8ebf0;
}
.left {
  text-align: left;
}
.center {
  text-align: center;
}
small,
img {
  display: block;
  width: 100%;
}
.figures {
  display: grid;
}
figcaption {
  font-size: 12px;
  font-weight: 600;
}
</style>
