export const THEMES = ['dark', 'light'] as const
export type Theme = (typeof THEMES)[number]

export interface Palette {
  readonly background: string
  readonly text: string
  readonly mutedText: string
  readonly axis: string
  readonly gridLine: string
  readonly ordinary: string
  readonly extraordinary: string
  readonly sporadic: string
  /** A profile, where the data decide it. */
  readonly profile: string
  /** Whatever is assumed and not measured. Always grey. */
  readonly assumed: string
  /** What failed a check. Never green, and always with a pattern of its own. */
  readonly inconsistent: string
  readonly twoTermFit: string
  readonly fourTermFit: string
}

/** Okabe–Ito hues, which stay apart under each kind of colour blindness. */
export const PALETTES: Readonly<Record<Theme, Palette>> = {
  dark: {
    background: '#1a1f27',
    text: '#e3e8ef',
    mutedText: '#a3aebd',
    axis: '#566173',
    gridLine: '#2a313d',
    ordinary: '#f0762b',
    extraordinary: '#56b4e9',
    sporadic: '#dd8fbb',
    profile: '#2cc7a0',
    assumed: '#8590a0',
    inconsistent: '#ff9285',
    twoTermFit: '#e6c229',
    fourTermFit: '#dd8fbb',
  },
  light: {
    background: '#ffffff',
    text: '#1b222c',
    mutedText: '#535e6e',
    axis: '#98a2b0',
    gridLine: '#e8ebf0',
    ordinary: '#d55e00',
    extraordinary: '#0072b2',
    sporadic: '#b4548a',
    profile: '#00845f',
    assumed: '#7d8794',
    inconsistent: '#b3261e',
    twoTermFit: '#b07d00',
    fourTermFit: '#b4548a',
  },
}
