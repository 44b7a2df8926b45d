import type { App } from './harness'

/** Takes a function, since a test file launches its window later, and may launch it again. */
export function locators(app: () => App) {
  const at = (name: string) => app().page.locator(`[data-test=${name}]`)
  return {
    at,
    field: (name: string) => app().page.locator(`[name=${name}]`),
    /** Presses one of a row of `ChoiceButtons`. */
    choose: (group: string, value) => at(group).locator(`[data-choice="${value}"]`).click(),
  }
}
