import { readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { en } from '../../src-shared/locales/en'
import { ru } from '../../src-shared/locales/ru'

const placeholders = (text: string) => [...new Set(text.match(/\{\w+\}/g))].sort()
const placeholdersByKey = (texts: Record<string, string>) =>
  Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, placeholders(text)]))

it('has the same keys and placeholders in English and Russian', () => {
  expect(placeholdersByKey(ru)).toEqual(placeholdersByKey(en))
})

it('leaves no English sentence in the Russian texts', () => {
  const untranslated = Object.values<string>(ru).filter(
    (text) => !/[а-яё]/i.test(text) && /[a-z]{3,} [a-z]{3,}/i.test(text),
  )
  expect(untranslated).toEqual([])
})

describe.each([
  ['en', en],
  ['ru', ru],
])('%s', (language, texts) => {
  it('has no empty text', () => {
    expect(Object.keys(texts).filter((key) => texts[key].trim() === '')).toEqual([])
  })

  it('takes in every area file, and no key from two of them', async () => {
    const areas = readdirSync(new URL(`../../src-shared/locales/${language}`, import.meta.url))
      .map((file) => file.replace(/\.ts$/, ''))
      .filter((area) => area !== 'index')
    const keys: string[] = []
    for (const area of areas) {
      const exported = await import(`../../src-shared/locales/${language}/${area}.ts`)
      keys.push(...Object.values<object>(exported).flatMap(Object.keys))
    }
    expect(keys.sort()).toEqual(Object.keys(texts).sort())
  })
})
