import type {
  AbsorptionMap,
  CollisionMap,
  LossSeries,
  TimeRange,
} from '../../src-shared/model/records'
import { readAbsorptionMap, readLossSeries } from './absorption'
import { AverageCache } from './averages'
import { Calibrations } from './calibrations'
import { readCollisionMap } from './collision-map'
import { openDatabase, type Database } from './database'
import { Edits } from './edits'
import { Jobs } from './jobs'
import { Mappings } from './mappings'
import { Members } from './members'
import { Paths } from './paths'
import { Soundings } from './soundings'
import { StaleRanges } from './stale-ranges'

/** One connection to a station's database. */
export class Store {
  readonly paths: Paths
  readonly soundings: Soundings
  readonly edits: Edits
  readonly jobs: Jobs
  readonly stale: StaleRanges
  readonly calibrations: Calibrations
  readonly mappings: Mappings
  readonly members: Members
  readonly averages: AverageCache
  private readonly db: Database
  private seenVersion: unknown

  constructor(readonly file: string) {
    this.db = openDatabase(file)
    this.stale = new StaleRanges(this.db)
    this.jobs = new Jobs(this.db, this.stale)
    this.paths = new Paths(this.db, this.stale)
    this.calibrations = new Calibrations(this.db, this.stale)
    this.soundings = new Soundings(this.db, this.calibrations)
    this.edits = new Edits(this.db)
    this.mappings = new Mappings(this.db)
    this.members = new Members(this.db)
    this.averages = new AverageCache(this.db)
    this.changedElsewhere()
  }

  collisionMap(range: TimeRange, maxColumns: number): CollisionMap {
    return readCollisionMap(this.db, range, maxColumns)
  }

  absorptionMap(range: TimeRange, maxColumns: number): AbsorptionMap {
    return readAbsorptionMap(this.db, range, maxColumns)
  }

  lossSeries(range: TimeRange, maxPoints: number): LossSeries {
    return readLossSeries(this.db, range, maxPoints)
  }

  /** Several reads that see one state of the database. */
  inSnapshot<T>(read: () => T): T {
    return this.db.transaction(read)()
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
