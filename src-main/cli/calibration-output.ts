import type { ResponseCurve } from '../../src-shared/model/calibration'
import type { CalibrationRecord, Validity } from '../../src-shared/model/records'
import { isoTime } from '../../src-shared/model/time'
import type { Session } from './session'
import { fixed, table } from './table'

const validityText = ({ validFromUtcMs, validToUtcMs }: Validity): string =>
  [validFromUtcMs, validToUtcMs].map((ms) => (ms === null ? '…' : isoTime(ms))).join(' – ')

function responseLines(session: Session, curves: readonly ResponseCurve[]): string[] {
  const header = (['frequency', 'elevation', 'response', 'sigma'] as const).map((column) =>
    session.text(`cli.column.${column}`),
  )
  const rows = curves.flatMap((curve) =>
    curve.frequenciesMHz.map((frequencyMHz, index) => [
      fixed(frequencyMHz, 3),
      fixed(curve.elevationDeg, 1),
      fixed(curve.responseDb[index], 2),
      fixed(curve.sigmaDb[index], 2),
    ]),
  )
  return rows.length > 0 ? table(header, rows) : []
}

export function calibrationLines(session: Session, record: CalibrationRecord): string[] {
  const { id, kind, source, nights, inForce } = record
  const title = session.text(`cli.calibrate.title.${kind}`, {
    id,
    source: source ?? '',
    count: nights?.soundingCount ?? 0,
    span: nights ? `${isoTime(nights.firstUtcMs)} – ${isoTime(nights.lastUtcMs)}` : '',
  })
  const body = [
    session.text('cli.calibrate.valid', { span: validityText(record) }),
    inForce.length > 0
      ? session.text('cli.calibrate.inForce', { spans: inForce.map(validityText).join('; ') })
      : session.text('cli.calibrate.superseded'),
    ...responseLines(session, record.curves),
  ]
  return [title, ...body.map((line) => `  ${line}`), '']
}
