import type { Calibration } from '../../src-shared/model/calibration'
import type { PathSettings } from '../../src-shared/model/path'
import type { AveragedWindow } from '../json/outcomes'
import { windowAt, type Span } from '../station/windows'
import {
  memberOf,
  unpackAverage,
  type PackedMember,
  type PackedOutcome,
  type PackedSounding,
} from '../store/packing'
import type { WorkerPool } from '../workers/pool'
import { averageInPool, mapInOrder } from '../workers/pool-jobs'

type RankedMember = PackedMember & { readonly rank: number }

interface Group extends Span {
  /** By time, so that a sounding found in two files, or in two kinds, counts once. */
  readonly members: Map<number, RankedMember>
}

/** Gathers the soundings of files, which may come in any order, into windows of one site each. */
export class FileAverages {
  private readonly groups = new Map<string, Group>()

  constructor(
    private readonly minutes: number,
    private readonly settings: PathSettings,
    private readonly calibration: Calibration | undefined,
  ) {}

  add({ timeUtcMs, site, simulated, kind, data }: PackedSounding, outcome: PackedOutcome): void {
    const window = windowAt(timeUtcMs, this.minutes)
    const key = JSON.stringify([window.fromUtcMs, site?.receiver, site?.distanceKm, simulated])
    const group = this.groups.get(key) ?? { ...window, members: new Map<number, RankedMember>() }
    this.groups.set(key, group)
    // The order of preference is that of `store/counting.ts`.
    const rank =
      4 * Number(outcome.ok) + 2 * Number(outcome.mapColumn !== null) + Number(kind === 'trace')
    if (rank <= (group.members.get(timeUtcMs)?.rank ?? -1)) return
    // A failed one gives nothing to the average, so its ionogram need not stay in memory.
    group.members.set(timeUtcMs, {
      ...memberOf(outcome.ok ? data : new Uint8Array(), outcome),
      rank,
    })
  }

  compute(pool: WorkerPool): AsyncGenerator<AveragedWindow> {
    const groups = [...this.groups.values()].sort((a, b) => a.fromUtcMs - b.fromUtcMs)
    return mapInOrder(pool, groups, async ({ members, ...window }) => {
      const rising = [...members].sort(([a], [b]) => a - b).map(([, member]) => member)
      const { data } = await averageInPool(pool, rising, this.settings, this.calibration)
      return { ...window, soundingCount: members.size, outcome: unpackAverage(data) }
    })
  }
}
