import type { Palette } from './palette'

const ORDER = ['profile', 'ordinary', 'extraordinary', 'sporadic', 'twoTermFit', 'text'] as const

export const SERIES_COLOUR_COUNT = ORDER.length

/** For series that differ in height or time, not in kind. */
export const seriesColour = (palette: Palette, place: number): string =>
  palette[ORDER[place % ORDER.length]]
