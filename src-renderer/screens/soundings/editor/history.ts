const MAX_UNDO_STEPS = 100

/** The states before and after the present one, nearest last. */
export interface History<State> {
  readonly past: readonly State[]
  readonly future: readonly State[]
}

export interface Step<State> {
  readonly history: History<State>
  readonly state: State
}

export const NO_HISTORY: History<never> = { past: [], future: [] }

export const recorded = <State>({ past }: History<State>, left: State): History<State> => ({
  past: [...past, left].slice(-MAX_UNDO_STEPS),
  future: [],
})

export function undone<State>({ past, future }: History<State>, now: State): Step<State> | null {
  if (past.length === 0) return null
  return {
    history: { past: past.slice(0, -1), future: [...future, now] },
    state: past[past.length - 1],
  }
}

export function redone<State>({ past, future }: History<State>, now: State): Step<State> | null {
  if (future.length === 0) return null
  return {
    history: { past: [...past, now], future: future.slice(0, -1) },
    state: future[future.length - 1],
  }
}
