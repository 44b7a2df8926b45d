<script setup lang="ts">
import ModalDialog from '../parts/ModalDialog.vue'
import { useNavigation } from '../stores/navigation'
import { usePreferences } from '../stores/preferences'
import { SHORTCUT_GROUPS } from './shortcut-list'

const { t } = usePreferences()
const navigation = useNavigation()

const close = (): void => void (navigation.helpOpen = false)
</script>

<template>
  <ModalDialog :title="t('window.keys')" style="width: 1200px" data-test="shortcuts" @close="close">
    <div class="groups">
      <section v-for="{ title, rows } in SHORTCUT_GROUPS" :key="title">
        <h3>{{ t(title) }}</h3>
        <dl>
          <template v-for="[keys, action] in rows" :key="keys">
            <dt>
              <kbd>{{ keys }}</kbd>
            </dt>
            <dd>{{ t(action) }}</dd>
          </template>
        </dl>
      </section>
    </div>
    <template #buttons>
      <button class="primary" @click="close">{{ t('window.close') }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(340px, 1fr));
  gap: 16px 24px;
}
dl {
  display: grid;
  grid-template-columns: 104px 1fr;
  gap: 2px 8px;
  margin-top: 6px;
}
kbd {
  font: inherit;
  color: var(--accent);
}
</style>
