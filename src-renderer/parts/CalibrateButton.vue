<script setup lang="ts">
import { useNavigation } from '../stores/navigation'
import { usePreferences } from '../stores/preferences'

const { t } = usePreferences()
const navigation = useNavigation()
</script>

<template>
  <button data-test="calibrate" @click="navigation.open('calibration')">
    {{ t('window.remedy.calibrate') }}
  </button>
</template>
