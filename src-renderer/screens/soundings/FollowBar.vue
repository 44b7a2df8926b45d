<script setup lang="ts">
import { usePreferences } from '../../stores/preferences'
import { useFollowing } from './following'

const { t } = usePreferences()
const following = useFollowing()
</script>

<template>
  <div v-if="following.available" class="follow">
    <p v-if="following.active" :title="t('live.follow.help')" data-test="following">
      ▶ {{ t('live.follow.active') }}
    </p>
    <button
      v-else
      class="primary"
      :title="t('live.follow.pinned')"
      data-test="go-live"
      @click="following.resume"
    >
      {{ t('live.follow.resume') }}
    </button>
  </div>
</template>

<style scoped>
.follow {
  display: grid;
  padding: 6px 6px 0;
}
p {
  line-height: 28px;
  color: var(--accent);
  text-align: center;
}
</style>
