import type { physics as english } from '../en/physics'

export const physics: Record<keyof typeof english, string> = {}
