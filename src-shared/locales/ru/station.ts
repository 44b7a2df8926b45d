import type { station as english } from '../en/station'

export const station: Record<keyof typeof english, string> = {}
