import type { formats as english } from '../en/formats'

export const formats: Record<keyof typeof english, string> = {}
