import type { CollisionMap, TimeRange } from '../../src-shared/model/records'
import { readCollisionMap } from './collision-map'
import { openDatabase, type Database } from './database'
import { Jobs } from './jobs'
import { Paths } from './paths'
import { Soundings } from './soundings'

/** One connection to a station's database. */
export class Store {
  readonly paths: Paths
  readonly soundings: Soundings
  readonly jobs: Jobs
  private readonly db: Database
  private seenVersion: unknown

  constructor(readonly file: string) {
    this.db = openDatabase(file)
    this.jobs = new Jobs(this.db)
    this.paths = new Paths(this.db, this.jobs)
    this.soundings = new Soundings(this.db)
    this.changedElsewhere()
  }

  collisionMap(range: TimeRange, maxColumns: number): CollisionMap {
    return this.db.transaction(readCollisionMap)(this.db, range, maxColumns)
  }

  /** Whether another connection has written since the last call. */
  changedElsewhere(): boolean {
    const before = this.seenVersion
    this.seenVersion = this.db.pragma('data_version', { simple: true })
    return this.seenVersion !== before
  }

  close(): void {
    this.db.close()
  }
}
