import { message, type Message } from './message'

/** What a database holds that has passed its check. */
export interface DatabaseContents {
  readonly schema: number
  readonly bytes: number
  readonly pathCount: number
  readonly soundingCount: number
  readonly lastUtcMs: number | null
}

export interface CheckedDatabase extends DatabaseContents {
  readonly file: string
}

/** `imposed` is by COLLISONDE_DATA_DIR or `--data-dir`, which overrule the window's choice. */
export type FolderOrigin = 'default' | 'chosen' | 'imposed'

export const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1)

export function describeContents(contents: DatabaseContents): Message {
  const { pathCount, soundingCount, lastUtcMs, bytes } = contents
  const params = { pathCount, soundingCount, megabytes: megabytes(bytes) }
  if (lastUtcMs === null) return message('data.contents.empty', params)
  const last = new Date(lastUtcMs).toISOString().slice(0, 16).replace('T', ' ')
  return message('data.contents', { ...params, last })
}

export const tellsOfDamage = ({ key }: Message): boolean => key === 'station.database.damaged'
