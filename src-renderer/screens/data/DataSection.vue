<script setup lang="ts">
defineProps<{ title: string }>()
</script>

<template>
  <section class="panel">
    <h2>{{ title }}</h2>
    <slot />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 14px 16px;
  overflow-wrap: anywhere;
}
section :deep(.row) {
  display: flex;
  flex-wrap: wrap;
  gap: var(--gap);
  align-items: center;
}
section :deep(.done) {
  color: var(--good);
}
</style>
