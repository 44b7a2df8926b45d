import type { AccuracyStudy } from '../simulation/experiment-accuracy'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { modelPlot } from './model-plot'
import { brokenLine, runsOf } from './series'

export const wattsText = (powerW: number): string => String(+powerW.toPrecision(6))

export function errorChart(style: ChartStyle, { rows, emptyReason }: AccuracyStudy): Chart {
  const { t, palette } = style
  const curves = rows.filter(({ method }) => method === 'regularised')
  const all = curves.flatMap(({ byHeight }) => byHeight)
  if (all.every(({ rmsDex }) => rmsDex === null))
    return emptyReason ? { emptyReason } : emptyChart('model.empty.seldomResolved')
  const looks = [
    { colour: palette.profile, width: 2.5 },
    { colour: palette.ordinary, width: 1.5, dash: 'dotted' },
    { colour: palette.extraordinary, width: 1.5, dash: 'dashed' },
  ] as const
  return {
    option: modelPlot(
      style,
      { name: t('model.axis.error'), values: [0, ...all.map(({ rmsDex }) => rmsDex ?? 0)] },
      { name: t('chart.axis.height'), values: all.map(({ heightKm }) => heightKm) },
      curves.flatMap(({ powerW, byHeight }, index) =>
        brokenLine(
          {
            ...looks[index],
            name: t('model.series.power', { watts: wattsText(powerW) }),
            readable: true,
          },
          runsOf(byHeight, ({ rmsDex }) => rmsDex !== null).map((run) =>
            run.map(({ rmsDex, heightKm }) => [rmsDex, heightKm]),
          ),
        ),
      ),
    ),
  }
}
