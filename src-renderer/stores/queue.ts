import { defineStore } from 'pinia'
import { ref } from 'vue'

/** How many soundings, of all paths, wait for inversion. */
export const useQueue = defineStore('queue', () => ({ count: ref(0) }))
