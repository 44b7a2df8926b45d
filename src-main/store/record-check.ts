import { inflate } from './blobs'
import type { Database } from './connection'
import { damaged } from './database-faults'
import { decodeIonogram, holdsIonogram } from './ionogram-blob'

/** Backups of every released schema are checked, so these must exist in each. */
const COMPRESSED = [
  'data FROM measurements',
  'data FROM edits',
  'scaling, trace, data FROM outcomes',
  'data FROM averages',
]

function isSound(blob: Uint8Array): boolean {
  try {
    if (holdsIonogram(blob)) decodeIonogram(blob)
    else inflate(blob.subarray(1))
    return true
  } catch {
    return false
  }
}

/** SQLite checks no values, but each compressed one ends in a checksum. */
export function checkRecords(db: Database, file: string): void {
  for (const columns of COMPRESSED) {
    const rows = db.prepare<[], (Uint8Array | null)[]>(`SELECT ${columns}`).raw()
    for (const row of rows.iterate()) {
      if (row.some((blob) => blob !== null && !isSound(blob))) throw damaged(file)
    }
  }
}
