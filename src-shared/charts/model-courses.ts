// Figures 1 to 4 and 9 of the source paper: one curve along each ray.
import { extent, groups } from 'd3-array'
import type { MessageKey } from '../locales/en'
import type { LandedRay } from '../model/ray'
import type { Mode } from '../model/sounding'
import { LIGHT_KM_PER_MS } from '../model/units'
import type { RayPoint } from '../physics/ray-course'
import type { Course, Experiment } from '../simulation/experiment'
import { emptyChart, type Chart, type ChartStyle } from './chart'
import { markers, modelPlot } from './model-plot'
import { brokenLine } from './series'

/** k₀ = ω/c. */
export const waveNumberPerKm = ({ frequencyMHz }: LandedRay): number =>
  (2000 * Math.PI * frequencyMHz) / LIGHT_KM_PER_MS

interface Quantity {
  readonly axis: MessageKey
  readonly column: string
  of(point: RayPoint, ray: LandedRay): number
}

const QUANTITIES = {
  range: { axis: 'model.axis.range', column: 'distance_km', of: ({ xKm }) => xKm },
  height: { axis: 'chart.axis.height', column: 'height_km', of: ({ heightKm }) => heightKm },
  time: { axis: 'model.axis.groupTime', column: 'group_time_ms', of: (at) => at.groupTimeMs },
  kz: {
    axis: 'model.axis.kz',
    column: 'kz_per_km',
    of: ({ verticalIndex }, ray) => verticalIndex * waveNumberPerKm(ray),
  },
  kzRelative: { axis: 'model.axis.kzRelative', column: 'kz_over_k0', of: (at) => at.verticalIndex },
  loss: {
    axis: 'model.axis.spreading',
    column: 'divergence_loss_db',
    of: ({ divergenceLossDb }) => divergenceLossDb,
  },
} satisfies Record<string, Quantity>

export type CourseQuantity = keyof typeof QUANTITIES

/** A ray misses the ground and the receiver by metres, which must not widen an axis by a tick. */
const rounded = (value: number): number => Math.round(value * 10) / 10

export function courseChart(
  style: ChartStyle,
  { courses, inputs, noRayReason }: Experiment,
  mode: Mode,
  across: CourseQuantity,
  up: CourseQuantity,
): Chart {
  if (noRayReason) return { emptyReason: noRayReason }
  const shown = courses.filter(({ ray }) => ray.mode === mode)
  if (shown.length === 0) return emptyChart('model.empty.noRayOfMode', { mode })

  const { t, palette } = style
  const [x, y]: Quantity[] = [QUANTITIES[across], QUANTITIES[up]]
  const place = (point: RayPoint, ray: LandedRay): number[] => [x.of(point, ray), y.of(point, ray)]
  const showsLoss = across === 'loss' || up === 'loss'
  const pointsOf = ({ points, caustics }: Course): readonly RayPoint[] =>
    showsLoss ? [...points, ...caustics].sort((a, b) => a.groupTimeMs - b.groupTimeMs) : points
  const curveOf = (course: Course): number[][] =>
    pointsOf(course).map((point) => place(point, course.ray))
  // With rising frequency. No yellow: on white it has to be so dark that it passes for the orange.
  const colours = [
    palette.mutedText,
    palette.extraordinary,
    palette.profile,
    palette.ordinary,
    palette.sporadic,
  ]
  const frequenciesMHz = [...new Set(shown.map(({ ray }) => ray.frequencyMHz))]
  const bands = groups(shown, ({ ray }) =>
    Math.floor((colours.length * frequenciesMHz.indexOf(ray.frequencyMHz)) / frequenciesMHz.length),
  )
  const lines = bands.flatMap(([band, members]) => {
    const [from, to] = extent(members, ({ ray }) => ray.frequencyMHz).map((MHz = 0) =>
      MHz.toFixed(2),
    )
    const name =
      from === to
        ? t('chart.value.frequency', { value: from })
        : t('model.series.band', { from, to })
    return brokenLine({ name, colour: colours[band], width: 1 }, members.map(curveOf))
  })
  const caustics = (showsLoss ? shown : []).flatMap(({ ray, caustics }) =>
    caustics.map((point) => place(point, ray)),
  )
  const all = shown.flatMap(curveOf)
  // Vertical rays would lie on the height axis.
  if (across === 'range' && inputs.distanceKm === 0) all.push([-1, 0], [1, 0])
  const axis = (name: CourseQuantity, index: number): { name: string; values: number[] } => ({
    name: t(QUANTITIES[name].axis),
    values: all.map((at) =>
      name === 'range' || name === 'height' ? rounded(at[index]) : at[index],
    ),
  })
  const causticLook = { name: t('model.series.caustics'), colour: palette.text, size: 5 }
  return {
    option: modelPlot(
      style,
      axis(across, 0),
      axis(up, 1),
      [...lines, ...markers({ ...causticLook, symbol: 'diamond' }, caustics)],
      2,
    ),
    table: () => ({
      columns: [
        'frequency_mhz',
        'mode',
        'elevation_deg',
        x.column,
        y.column,
        ...(showsLoss ? ['caustic'] : []),
      ],
      rows: shown.flatMap((course) => {
        const { ray } = course
        return pointsOf(course).map((point) => {
          const isCaustic = course.caustics.includes(point)
          const values = [x, y].map((quantity) =>
            isCaustic && quantity === QUANTITIES.loss ? null : quantity.of(point, ray),
          )
          const flag = showsLoss ? [isCaustic] : []
          return [ray.frequencyMHz, mode, ray.elevationDeg, ...values, ...flag]
        })
      }),
    }),
  }
}
