import type { AveragedAbsorption, ModelledEcho } from '../model/result'
import { MODES, type Mode } from '../model/sounding'
import { frequencyAxis, linearAxis, roundedRange } from './axes'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { measuredEchoes, modeColour } from './echo-series'
import { framed } from './frame'
import { fixed } from './labels'
import { brokenLine, type Datum } from './series'
import { absorptionTable } from './sounding-tables'

export interface AbsorptionData {
  readonly echoes: readonly ModelledEcho[]
  readonly averaged?: readonly AveragedAbsorption[]
  /** Those of the whole sounding, so that this axis lines up with the ionogram's. */
  readonly frequenciesMHz: readonly number[]
}

/** An average is not drawn across a wider stretch without echoes. */
const GAP_MHZ = 0.45

function averagedRuns(averaged: readonly AveragedAbsorption[], mode: Mode): Datum[][] {
  const runs: Datum[][] = []
  let lastMHz = -Infinity
  for (const band of averaged.filter((band) => band.mode === mode)) {
    if (band.frequencyMHz - lastMHz > GAP_MHZ) runs.push([])
    runs[runs.length - 1].push([band.frequencyMHz, band.absorptionDb, band.echoCount])
    lastMHz = band.frequencyMHz
  }
  return runs
}

/** Loss beyond spreading on the first hop, against frequency. */
export function absorptionChart(style: ChartStyle, data: AbsorptionData): Chart {
  const { t, palette } = style
  const { averaged = [] } = data
  const echoes = data.echoes
    .filter(({ absorptionDb }) => absorptionDb !== null)
    .map((echo) => ({ ...echo, layer: null }))
  if (echoes.length + averaged.length === 0) {
    const hasAmplitudes = data.echoes.some(({ amplitudeDb }) => amplitudeDb !== null)
    return emptyChart(hasAmplitudes ? 'chart.empty.uncalibrated' : 'chart.empty.noAmplitudes')
  }
  const lossesDb = [...echoes, ...averaged].map(({ absorptionDb }) => absorptionDb ?? NaN)

  const option = framed(style, {
    xAxis: frequencyAxis(style, [
      ...data.frequenciesMHz,
      ...averaged.map((band) => band.frequencyMHz),
    ]),
    yAxis: linearAxis(style, 'y', t('chart.axis.absorption'), roundedRange([0, ...lossesDb], 10)),
    series: [
      ...measuredEchoes(style, echoes, (echo) => [echo.frequencyMHz, echo.absorptionDb]),
      ...MODES.flatMap((mode) =>
        brokenLine(
          {
            name: t('chart.absorption.average', { mode }),
            colour: modeColour(palette, mode),
            width: 1.5,
            readable: true,
          },
          averagedRuns(averaged, mode),
        ),
      ),
    ],
    zoom: ['x'],
    describe: ([frequencyMHz, absorptionDb, count]) => [
      t('chart.value.frequency', { value: fixed(frequencyMHz, 3) }),
      t('chart.value.decibels', { value: fixed(absorptionDb, 1) }),
      ...(count ? [t('chart.value.echoCount', { count })] : []),
    ],
  })
  return { option, table: () => absorptionTable(data) }
}
