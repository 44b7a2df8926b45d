import { InvalidArgumentError, Option, type Command } from 'commander'
import {
  DATE_ORDERS,
  mappingSchema,
  ROW_KINDS,
  type ColumnMapping,
  type TablePreview,
} from '../../src-shared/model/column-mapping'
import type { Session } from './session'

export interface MappingOptions extends Pick<ColumnMapping, 'columns' | 'dateOrder' | 'rows'> {
  readonly utcOffset?: number
}

export function addMappingOptions(command: Command, session: Session): void {
  const hours = (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text)
    if (mappingSchema.safeParse({ utcOffsetHours: value }).success) return value
    throw new InvalidArgumentError(session.text('import.cli.utcOffset'))
  }
  command
    .option('--columns <headings>', session.text('import.cli.columns'), (text) =>
      text.split(',').map((heading) => heading.trim()),
    )
    .addOption(
      new Option('--date-order <order>', session.text('import.cli.dateOrder')).choices(DATE_ORDERS),
    )
    .option('--utc-offset <hours>', session.text('import.cli.utcOffset'), hours)
    .addOption(new Option('--rows <kind>', session.text('import.cli.rows')).choices(ROW_KINDS))
}

export const mappingOf = ({
  columns,
  dateOrder,
  rows,
  utcOffset,
}: MappingOptions): ColumnMapping => ({
  ...(columns && { columns }),
  ...(dateOrder && { dateOrder }),
  ...(rows && { rows }),
  ...(utcOffset !== undefined && { utcOffsetHours: utcOffset }),
})

export function suggestMapping(session: Session, { rows, mapping }: TablePreview): void {
  const row = rows[0]?.join(' | ') ?? ''
  session.note(
    session.text('import.cli.suggest', { row, columns: mapping.columns?.join(',') ?? '' }),
  )
}
