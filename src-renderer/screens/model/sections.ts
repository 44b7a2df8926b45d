import type { MessageKey } from '../../../src-shared/locales/en'
import type { InputName } from './draft'

export interface InputSpec {
  readonly name: InputName
  readonly label: MessageKey
  readonly help: MessageKey
  readonly unit?: MessageKey
  readonly choices?: readonly (readonly [string, MessageKey])[]
}

type LayerId = 'upper' | 'lower' | 'extra'
export type SectionId = LayerId | 'collisions' | 'path' | 'field' | 'sweep' | 'noise'
type Wording = Exclude<InputName, `${LayerId}${string}`> | 'perCm3' | 'peakKm' | 'scaleKm'

const worded = (wording: Wording, unit?: MessageKey): Omit<InputSpec, 'name'> => ({
  label: `model.input.${wording}`,
  help: `model.input.${wording}.help`,
  unit,
})

const input = (name: InputName & Wording, unit?: MessageKey): InputSpec => ({
  name,
  ...worded(name, unit),
})

const layer = (id: LayerId): InputSpec[] => [
  { name: `${id}PerCm3`, ...worded('perCm3', 'model.unit.perCm3') },
  { name: `${id}PeakKm`, ...worded('peakKm', 'window.unit.km') },
  { name: `${id}ScaleKm`, ...worded('scaleKm', 'window.unit.km') },
]

export const SECTIONS: Readonly<Record<SectionId, readonly InputSpec[]>> = {
  upper: layer('upper'),
  lower: layer('lower'),
  extra: layer('extra'),
  collisions: [
    {
      ...input('collisionShape'),
      choices: [
        ['paper', 'model.input.collisionShape.paper'],
        ['gasKinetic', 'model.input.collisionShape.gasKinetic'],
      ],
    },
    input('collisionFactor'),
    input('tiltDexPer100Km', 'model.unit.per100Km'),
    input('bumpFactor'),
    input('bumpKm', 'window.unit.km'),
  ],
  path: [
    input('distanceKm', 'window.unit.km'),
    input('powerW', 'window.unit.W'),
    {
      ...input('earth'),
      choices: [
        ['flat', 'window.paths.earth.flat'],
        ['spherical', 'window.paths.earth.spherical'],
      ],
    },
  ],
  field: [
    input('strengthNt', 'window.unit.nT'),
    input('dipDeg', 'window.unit.deg'),
    input('azimuthDeg', 'window.unit.deg'),
  ],
  sweep: [
    input('firstMHz', 'window.unit.MHz'),
    input('lastMHz', 'window.unit.MHz'),
    input('frequencyCount'),
  ],
  noise: [
    input('noiseDbuvm', 'chart.unit.fieldStrength'),
    input('scatterDb', 'window.unit.dB'),
    input('delaySigmaMs', 'window.unit.ms'),
  ],
}
