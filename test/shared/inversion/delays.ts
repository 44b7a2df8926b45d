import { raysOfSounding } from '../../../src-shared/inversion/rays/sounding-rays'
import { resolvePath } from '../../../src-shared/physics/resolve-path'

export const raysOf = (sounding, settings, density = undefined) =>
  raysOfSounding(sounding, resolvePath(settings, sounding.site, sounding.timeUtcMs).path, density)

export const codesOf = (sounding, settings, density = undefined) =>
  raysOf(sounding, settings, density).checks.map(({ code }) => code)

/** The sounding with each point changed by `change`, or left out where that gives false. */
export const altered = (sounding, change) => ({
  ...sounding,
  points: sounding.points.flatMap((point) => {
    const changes = change(point)
    return changes ? { ...point, ...changes } : []
  }),
})

export const late = (sounding, offsetMs) =>
  altered(sounding, ({ delayMs }) => ({ delayMs: delayMs + offsetMs }))

export const everyNth = (items, stride) => items.filter((_, i) => i % stride === 0)
