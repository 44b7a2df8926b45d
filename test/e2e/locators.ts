import { expect } from 'vitest'
import type { App } from './harness'

/** Takes a function, since a test file launches its window later, and may launch it again. */
export function locators(app: () => App) {
  const at = (name: string) => app().page.locator(`[data-test=${name}]`)
  return {
    at,
    /** For a matcher, which waits until the element's text passes it. */
    textOf: (name: string) => expect.poll(() => at(name).innerText()),
    countOf: (name: string) => expect.poll(() => at(name).count()),
    field: (name: string) => app().page.locator(`[name=${name}]`),
    /** Presses one of a row of `ChoiceButtons`. */
    choose: (group: string, value) => at(group).locator(`[data-choice="${value}"]`).click(),
  }
}
