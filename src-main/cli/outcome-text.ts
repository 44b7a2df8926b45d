import { lossDecimals } from '../../src-shared/charts/labels'
import type { Check, ClockOffset } from '../../src-shared/model/check'
import type { Message } from '../../src-shared/model/message'
import type {
  Average,
  AverageOutcome,
  CollisionPoint,
  Estimate,
  Inversion,
  InversionOutcome,
} from '../../src-shared/model/result'
import { isoTime } from '../../src-shared/model/time'
import type { Session } from './session'
import { fixed, scientific, table } from './table'

const FIT_POWERS = ['', '/z', '/z²', '/z³']

function fitText(coefficients: readonly number[]): string {
  const terms = coefficients.map((value, power) => {
    const size = Number(Math.abs(value).toPrecision(7))
    return `${value < 0 ? '−' : '+'} ${size}${FIT_POWERS[power]}`
  })
  return `lg ν = ${terms.join(' ').replace(/^\+ /, '')}`
}

function profileLines(session: Session, collisions: readonly CollisionPoint[]): string[] {
  const header = (['height', 'nu', 'low', 'high', 'theory', 'state'] as const).map((column) =>
    session.text(`cli.column.${column}`),
  )
  const rows = collisions.map((point) => [
    fixed(point.heightKm, 1),
    ...[point.perS, point.lowPerS, point.highPerS, point.theoryPerS].map(scientific),
    session.text(`cli.state.${point.state}`),
  ])
  const doubts = (['unresolved', 'inconsistent'] as const)
    .filter((state) => collisions.some((point) => point.state === state))
    .map((state) => session.text(`cli.${state}`))
  return [...table(header, rows), ...doubts]
}

export const checkLines = (session: Session, checks: readonly Check[]): string[] =>
  checks.map(({ code, message }) => session.text('cli.check', { code, text: session.say(message) }))

export const warningLines = (session: Session, warnings: readonly Message[]): string[] =>
  warnings.map((warning) => session.text('cli.warning', { text: session.say(warning) }))

export const clockLine = (session: Session, { offsetMs, sigmaMs }: ClockOffset): string =>
  session.text('cli.clockOffset', { offset: fixed(offsetMs, 3), sigma: fixed(sigmaMs, 3) })

const peakLine = (session: Session, { foF2MHz, hmF2Km, foEMHz }: Inversion): string =>
  session.text('cli.peak', {
    foF2: fixed(foF2MHz, 2),
    hmF2: fixed(hmF2Km, 0),
    foE: fixed(foEMHz, 2),
  })

const lowerLossLine = (session: Session, { value, low, high, resolved }: Estimate): string =>
  session.text(resolved ? 'cli.lowerLoss' : 'cli.lowerLoss.unresolved', {
    value: fixed(value, lossDecimals(high)),
    low: fixed(low, lossDecimals(high)),
    high: fixed(high, lossDecimals(high)),
  })

function inversionLines(session: Session, inversion: Inversion | Average): string[] {
  const { collisions, fits, lowerLossDb } = inversion
  const clockOffset = 'density' in inversion && inversion.clockOffset
  return [
    ...checkLines(session, inversion.checks),
    ...('density' in inversion ? [peakLine(session, inversion)] : []),
    ...(clockOffset ? [clockLine(session, clockOffset)] : []),
    ...(lowerLossDb ? [lowerLossLine(session, lowerLossDb)] : []),
    ...(collisions.length > 0
      ? profileLines(session, collisions)
      : [session.text('cli.noProfile')]),
    ...[fits.two, fits.four].flatMap((fit) =>
      fit ? [session.text('cli.fit', { formula: fitText(fit) })] : [],
    ),
    ...inversion.limits.map((limit) => session.text('cli.limit', { text: session.say(limit) })),
    ...warningLines(session, inversion.warnings),
  ]
}

/** One sounding or average in full, for people. */
export function outcomeLines(
  session: Session,
  title: string,
  outcome: InversionOutcome | AverageOutcome,
): string[] {
  const body = outcome.ok
    ? inversionLines(session, outcome)
    : [session.text('cli.notInverted', { reason: session.say(outcome.reason) })]
  return [title, ...body.map((line) => `  ${line}`), '']
}

/** The resolved heights of a mean, and ν at the middle one. */
function resolvedCells(mean: AverageOutcome): string[] {
  const collisions = mean.ok ? mean.collisions : []
  const resolved = collisions.filter((point) => point.resolved)
  const middle = resolved.at(Math.floor(resolved.length / 2))
  return [
    `${resolved.length}/${collisions.length}`,
    fixed(middle?.heightKm, 0),
    ...[middle?.perS, middle?.lowPerS, middle?.highPerS].map((perS) => scientific(perS ?? null)),
  ]
}

/** Many windows, one a line with the F2 peak of a sounding in it, for people. */
export function overviewLines(
  session: Session,
  windows: readonly { timeUtcMs: number; peak?: Inversion; mean: AverageOutcome }[],
): string[] {
  const columns = ['time', 'foF2', 'hmF2', 'resolved', 'height', 'nu', 'low', 'high'] as const
  const rows = windows.map(({ timeUtcMs, peak, mean }) => [
    isoTime(timeUtcMs),
    fixed(peak?.foF2MHz, 2),
    fixed(peak?.hmF2Km, 0),
    ...resolvedCells(mean),
  ])
  return table(
    columns.map((column) => session.text(`cli.column.${column}`)),
    rows,
  )
}
