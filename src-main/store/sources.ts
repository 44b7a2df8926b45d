import { Refusal } from '../../src-shared/model/message'
import { sourceSchema } from '../../src-shared/model/source'
import type { SourceDefinition, StoredSource } from '../../src-shared/model/source-record'
import { writeDurably, type Database } from './database'

interface Row {
  readonly id: number
  readonly pathId: number
  readonly enabled: number
  readonly json: string
}

function toSource({ id, pathId, enabled, json }: Row): StoredSource {
  const { name, settings } = JSON.parse(json) as SourceDefinition
  // Parsing gives the defaults of settings that are newer than the row.
  return {
    id,
    pathId,
    enabled: enabled === 1,
    name,
    settings: sourceSchema.safeParse(settings).data ?? settings,
  }
}

export class StoredSources {
  constructor(private readonly db: Database) {}

  list(): StoredSource[] {
    const sql = 'SELECT id, path_id AS pathId, enabled, json FROM sources ORDER BY id'
    return this.db.prepare<[], Row>(sql).all().map(toSource)
  }

  get(id: number): StoredSource {
    const source = this.list().find((candidate) => candidate.id === id)
    if (!source) throw new Refusal('station.source.unknown', { id })
    return source
  }

  /** Without an id it is a new one. Gives the id. */
  save({
    name,
    settings,
    pathId,
    enabled,
    id,
  }: SourceDefinition & { enabled: boolean; id?: number }): number {
    const put = this.db.prepare(
      'REPLACE INTO sources (id, path_id, enabled, json) VALUES (?, ?, ?, ?)',
    )
    const values = [id ?? null, pathId, Number(enabled), JSON.stringify({ name, settings })]
    return Number(writeDurably(this.db, () => put.run(values)).lastInsertRowid)
  }

  remove(id: number): void {
    writeDurably(this.db, () => this.db.prepare('DELETE FROM sources WHERE id = ?').run(id))
  }
}
