import { expect, it } from 'vitest'
import { derivedFrom } from '../../src-renderer/screens/paths/derived'
import { draftOf, readDraft } from '../../src-renderer/screens/paths/draft'

/** Along the equator, a degree is 111.32 km. The name is still empty, which must not matter. */
const ENDS = {
  transmitterLatitude: '0',
  transmitterLongitude: '31',
  receiverLatitude: '0',
  receiverLongitude: '30',
}

function derived(typed) {
  const draft = { ...draftOf({}), ...ENDS, ...typed }
  const { facts, cautions } = derivedFrom(draft, readDraft(draft, {}).errors, Date.UTC(2024, 0))
  return Object.fromEntries(
    [...facts, ...cautions].map(({ key, params }) => [key.split('.').at(-1), params]),
  )
}

it('gives the distance and the azimuth from the transmitter', () => {
  expect(derived({})).toMatchObject({ distance: { km: '111.3' }, azimuth: { deg: '270.0' } })
})

it.each([
  [{ receiverLatitude: '' }, ['field']],
  [{ receiverLatitude: '95', transmitterLatitude: 'north' }, []],
  [{ receiverLongitude: '31' }, ['distance', 'field']],
  [{ distanceKm: '110' }, ['distance', 'azimuth', 'field']],
  [{ distanceKm: '0' }, ['distance', 'azimuth', 'field', 'overridden']],
  [{ receiverLongitude: '-30' }, ['distance', 'azimuth', 'field', 'tooLong']],
])('says of %o only %o', (typed, said) => {
  expect(Object.keys(derived(typed))).toEqual(said)
})
