import { translateMessage, type Language } from '../../src-shared/locales/translate'
import type { SoundingSummary } from '../../src-shared/model/records'
import type { Scaling } from '../../src-shared/model/scaling'
import type { Session } from './session'

/** The `scaling` field. Its warnings are among the result's own. */
export function scalingJson(scaling: Scaling | null, language: Language): object | null {
  if (!scaling) return null
  if (!scaling.ok) return { ok: false, reason: translateMessage(language, scaling.reason) }
  const { ok, confidence, spreadF, foF2MHz, points } = scaling
  return { ok, confidence, spreadF, foF2MHz, points }
}

export function scalingMarks(
  session: Session,
  scaled: Pick<SoundingSummary, 'confidence' | 'spreadF'> | null,
): string[] {
  if (!scaled || scaled.confidence === null) return []
  return [
    session.text('cli.mark.confidence', { confidence: scaled.confidence.toFixed(2) }),
    ...(scaled.spreadF ? [session.text('cli.mark.spreadF')] : []),
  ]
}

export function soundingMarks(session: Session, sounding: SoundingSummary): string[] {
  const { edited, review, counted } = sounding
  const marks = scalingMarks(session, sounding)
  if (sounding.partial) marks.push(session.text('station.mark.partial'))
  if (edited) marks.push(session.text('cli.mark.edited'))
  if (review !== 'unreviewed') marks.push(session.text(`cli.mark.${review}`))
  if (!counted && review !== 'rejected') marks.push(session.text('cli.mark.notCounted'))
  return marks
}
