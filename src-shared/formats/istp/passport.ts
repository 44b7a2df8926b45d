import type { Site } from '../../model/sounding'
import { badField, missingField, named, receiverAt } from '../ionogram/checks'
import { utcMsOf } from '../table/times'

/** What the text header of an ISTP file says. */
export interface Passport {
  readonly timeUtcMs: number
  readonly site: Site
  readonly firstKHz: number
  readonly stepKHz: number
  readonly columns: number
  readonly bins: number | null
  readonly firstDelayMs: number
  /** The span of all bins: the analysed band over the sweep rate. */
  readonly windowMs: number
  readonly gainDb: number
}

type Fields = ReadonlyMap<string, string>

const keyOf = (text: string): string => text.trim().toLowerCase().replaceAll('ё', 'е')

export function parsePassport(text: string): Passport {
  const fields: Fields = new Map(
    text.split('\n').map((line) => {
      const [key, ...value] = line.split(':')
      return [keyOf(key), value.join(':').trim()]
    }),
  )
  const positive = (key: string, unit: string): number => {
    const value = numberOf(fields, key, unit)
    if (value === null) throw missingField(key)
    if (value <= 0) throw badField(key, value)
    return value
  }
  const countOf = (key: string): number | null => {
    const count = numberOf(fields, key, '')
    if (count === null || (Number.isInteger(count) && count > 0)) return count
    throw badField(key, count)
  }
  const firstKHz = positive('Начальная частота', 'кГц')
  const lastKHz = positive('Конечная частота', 'кГц')
  if (lastKHz <= firstKHz) throw badField('Конечная частота', lastKHz)
  const stepKHz = positive('Дискретность по частоте зондирования', 'кГц')
  return {
    timeUtcMs: timeOf(fields),
    site: siteOf(fields),
    firstKHz,
    stepKHz,
    columns: countOf('Число точек по частоте') ?? Math.round((lastKHz - firstKHz) / stepKHz),
    bins: countOf('Число точек по задержке'),
    firstDelayMs: numberOf(fields, 'Задержка', 'мс') ?? 0,
    windowMs: positive('Полоса анализа', 'Гц') / positive('Скорость сканирования', 'кГц/с'),
    gainDb:
      (numberOf(fields, 'Коэффициент усиления', 'дБ') ?? 0) -
      Math.abs(numberOf(fields, 'Ослабление вх. атт.', 'дБ') ?? 0),
  }
}

/** A unit other than the format's own is refused, since it would change the axes unseen. */
function numberOf(fields: Fields, key: string, unit: string): number | null {
  const text = fields.get(keyOf(key))
  if (!text) return null
  const match = /^([+-]?\d+(?:[.,]\d*)?)\s*(\D*)$/.exec(text)
  if (!match || !['', keyOf(unit)].includes(keyOf(match[2]))) throw badField(key, text)
  return Number(match[1].replace(',', '.'))
}

function timeOf(fields: Fields): number {
  const parts = (key: string, pattern: RegExp): number[] => {
    const text = fields.get(keyOf(key))
    if (text === undefined) throw missingField(key)
    const match = pattern.exec(text)
    if (!match) throw badField(key, text)
    return match.slice(1).map(Number)
  }
  const date = parts('Дата', /^(\d\d?)\.(\d\d?)\.(\d{4})$/)
  const clock = parts('Время начала сеанса', /^(\d\d?):(\d\d):(\d\d(?:\.\d+)?)\s*(?:UTC?)?$/)
  const timeUtcMs = utcMsOf(date.toReversed(), clock)
  if (timeUtcMs === null) throw badField('Дата', `${date.join('.')} ${clock.join(':')}`)
  return timeUtcMs
}

function siteOf(fields: Fields): Site {
  const degrees = (key: string): number => Number(fields.get(keyOf(key))?.replace(',', '.') || NaN)
  return {
    ...named(fields.get(keyOf('Трасса зондирования'))),
    ...(fields.get('режим')?.toUpperCase() === 'ВЗ' && { distanceKm: 0 }),
    ...receiverAt(degrees('Широта пункта приёма'), degrees('Долгота пункта приёма')),
  }
}
