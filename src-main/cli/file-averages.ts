import type { Calibration } from '../../src-shared/model/calibration'
import type { PathSettings } from '../../src-shared/model/path'
import { windowAt, type Span } from '../station/windows'
import { unpackAverage, type PackedMember, type PackedSounding } from '../store/packing'
import type { WorkerPool } from '../workers/pool'
import { averageInPool, mapInOrder } from '../workers/pool-jobs'
import type { AveragedWindow } from './average-output'

interface Group extends Span {
  /** By time, so that a sounding found in two files counts once. */
  readonly members: Map<number, PackedMember>
}

/** Gathers the soundings of files, which may come in any order, into windows of one site each. */
export class FileAverages {
  private readonly groups = new Map<string, Group>()

  constructor(
    private readonly minutes: number,
    private readonly settings: PathSettings,
    private readonly calibration: Calibration | undefined,
  ) {}

  add({ timeUtcMs, site, simulated, data }: PackedSounding, outcome: Uint8Array): void {
    const window = windowAt(timeUtcMs, this.minutes)
    const key = JSON.stringify([window.fromUtcMs, site?.receiver, site?.distanceKm, simulated])
    const group = this.groups.get(key) ?? { ...window, members: new Map<number, PackedMember>() }
    this.groups.set(key, group)
    if (!group.members.has(timeUtcMs)) group.members.set(timeUtcMs, { measurement: data, outcome })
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
