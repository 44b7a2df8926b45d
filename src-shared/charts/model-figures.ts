import type { Method } from '../model/result'
import type { Mode } from '../model/sounding'
import type { Experiment } from '../simulation/experiment'
import type { Chart, ChartStyle } from './chart'
import {
  arrivalChart,
  marginChart,
  modelAmplitudeChart,
  type ArrivalQuantity,
} from './model-arrivals'
import { courseChart, type CourseQuantity } from './model-courses'
import {
  fitsChart,
  layersChart,
  reconstructionChart,
  soundedCollisionsChart,
  trueCollisionsChart,
} from './model-profiles'

export interface FigureChoices {
  /** Whose rays are followed. */
  readonly mode: Mode
  /** Whose values are fitted. */
  readonly method: Method
}

type Figure = (style: ChartStyle, experiment: Experiment, choices: FigureChoices) => Chart

const along =
  (across: CourseQuantity, up: CourseQuantity): Figure =>
  (style, experiment, { mode }) =>
    courseChart(style, experiment, mode, across, up)

const landed =
  (across: ArrivalQuantity, up: ArrivalQuantity): Figure =>
  (style, experiment) =>
    arrivalChart(style, experiment, across, up)

const fitted =
  (reach: 'near' | 'far'): Figure =>
  (style, experiment, { method }) =>
    fitsChart(style, experiment, method, reach)

const BY_NAME = {
  layers: layersChart,
  '1': along('range', 'height'),
  '2': along('time', 'height'),
  '3a': along('kz', 'height'),
  '3b': along('kzRelative', 'height'),
  '4a': along('time', 'kz'),
  '4b': along('time', 'kzRelative'),
  '5': landed('delay', 'phase'),
  '6': landed('apexTime', 'apex'),
  '7': landed('frequency', 'apex'),
  '8': landed('frequency', 'apexTime'),
  '9a': along('loss', 'height'),
  '9b': along('time', 'loss'),
  '10a': landed('frequency', 'divergence'),
  '10b': landed('frequency', 'loss'),
  '11a': trueCollisionsChart,
  '11b': soundedCollisionsChart,
  '12': landed('frequency', 'absorption'),
  '13': modelAmplitudeChart,
  '14': reconstructionChart,
  '15': fitted('near'),
  '16': fitted('far'),
  margin: marginChart,
}

export type FigureName = keyof typeof BY_NAME

/** By their numbers in the source paper. */
export const FIGURES: Readonly<Record<FigureName, Figure>> = BY_NAME
