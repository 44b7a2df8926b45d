import type { MessageKey } from '../../../src-shared/locales/en'
import type { FieldName } from './draft'

export interface FieldSpec {
  readonly name: FieldName
  readonly help: MessageKey
  readonly unit?: MessageKey
  readonly choices?: readonly (readonly [value: string, label: MessageKey])[]
  /** Shown only while the magnetic field is entered by hand. */
  readonly ofGivenField?: boolean
}

const DEGREES = 'window.unit.deg'

export const FIELD_GROUPS: readonly { title: MessageKey; fields: readonly FieldSpec[] }[] = [
  {
    title: 'window.paths.group.path',
    fields: [
      { name: 'name', help: 'window.paths.name.help' },
      { name: 'distanceKm', help: 'window.paths.distanceKm.help', unit: 'window.unit.km' },
      { name: 'azimuthDeg', help: 'window.paths.azimuthDeg.help', unit: DEGREES },
      {
        name: 'earth',
        help: 'window.paths.earth.help',
        choices: [
          ['spherical', 'window.paths.earth.spherical'],
          ['flat', 'window.paths.earth.flat'],
        ],
      },
    ],
  },
  {
    title: 'window.paths.group.ends',
    fields: [
      { name: 'transmitterLatitude', help: 'window.paths.latitude.help', unit: DEGREES },
      { name: 'transmitterLongitude', help: 'window.paths.longitude.help', unit: DEGREES },
      { name: 'receiverLatitude', help: 'window.paths.latitude.help', unit: DEGREES },
      { name: 'receiverLongitude', help: 'window.paths.longitude.help', unit: DEGREES },
    ],
  },
  {
    title: 'window.paths.group.signal',
    fields: [
      {
        name: 'calibrated',
        help: 'window.paths.calibrated.help',
        choices: [
          ['no', 'window.paths.calibrated.no'],
          ['yes', 'window.paths.calibrated.yes'],
        ],
      },
      { name: 'powerW', help: 'window.paths.powerW.help', unit: 'window.unit.W' },
      {
        name: 'calibrationSigmaDb',
        help: 'window.paths.calibrationSigmaDb.help',
        unit: 'window.unit.dB',
      },
    ],
  },
  {
    title: 'window.paths.group.noise',
    fields: [
      { name: 'amplitudeSigmaDb', help: 'window.paths.sigma.help', unit: 'window.unit.dB' },
      { name: 'delaySigmaMs', help: 'window.paths.sigma.help', unit: 'window.unit.ms' },
      {
        name: 'focusingSigmaDb',
        help: 'window.paths.focusingSigmaDb.help',
        unit: 'window.unit.dB',
      },
    ],
  },
  {
    title: 'window.paths.group.clock',
    fields: [
      { name: 'delayOffsetMs', help: 'window.paths.delayOffsetMs.help', unit: 'window.unit.ms' },
    ],
  },
  {
    title: 'window.paths.group.field',
    fields: [
      {
        name: 'fieldSource',
        help: 'window.paths.fieldSource.help',
        choices: [
          ['automatic', 'window.paths.fieldSource.automatic'],
          ['none', 'window.paths.fieldSource.none'],
          ['given', 'window.paths.fieldSource.given'],
        ],
      },
      {
        name: 'strengthNt',
        help: 'window.paths.strengthNt.help',
        unit: 'window.unit.nT',
        ofGivenField: true,
      },
      { name: 'dipDeg', help: 'window.paths.dipDeg.help', unit: DEGREES, ofGivenField: true },
      {
        name: 'declinationDeg',
        help: 'window.paths.declinationDeg.help',
        unit: DEGREES,
        ofGivenField: true,
      },
    ],
  },
  {
    title: 'window.paths.group.istp',
    fields: [
      { name: 'istpDbPerCount', help: 'window.paths.istpDbPerCount.help', unit: 'window.unit.dB' },
      { name: 'istpDelayScale', help: 'window.paths.istpDelayScale.help' },
    ],
  },
]
