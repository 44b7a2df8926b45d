import type { FigureName } from '../../../src-shared/charts/model-figures'

/** No more than four plots are on the screen at once. */
export const FIGURE_GROUPS = {
  rays: ['1', '2', 'layers'],
  waveVector: ['3a', '3b', '4a', '4b'],
  reflection: ['5', '6', '7', '8'],
  spreading: ['9a', '9b', '10a', '10b'],
  absorption: ['11a', '11b', '12', '13'],
  reconstruction: ['14', '15', '16'],
} as const satisfies Record<string, readonly FigureName[]>

export type GroupId = keyof typeof FIGURE_GROUPS | 'accuracy'

export const GROUP_IDS = [...Object.keys(FIGURE_GROUPS), 'accuracy'] as GroupId[]

/** Those with curves along the rays, which show one mode at a time. */
export const FIGURES_OF_ONE_MODE: readonly FigureName[] = [
  '1',
  '2',
  '3a',
  '3b',
  '4a',
  '4b',
  '9a',
  '9b',
]

export const showsOneMode = (group: GroupId): boolean =>
  group !== 'accuracy' && FIGURE_GROUPS[group].some((name) => FIGURES_OF_ONE_MODE.includes(name))
