/**
 * A root of `fn` between two points where its signs differ, by the Anderson–Björck method.
 * Bisection takes over when that stalls, so a jump or a flat stretch cannot hang it.
 */
export function findRoot(
  fn: (x: number) => number,
  from: number,
  to: number,
  tolerance: number,
): number {
  let [old, latest] = [from, to]
  let [oldValue, latestValue] = [fn(from), fn(to)]
  if (oldValue === 0) return from
  const smallValue = Math.min(Math.abs(oldValue), Math.abs(latestValue)) / 10
  for (let round = 0; round < 100 && latestValue !== 0; round++) {
    const secant = latest - (latestValue * (latest - old)) / (latestValue - oldValue)
    // On a steep curve the secant also creeps far from the root, where the value is still large.
    const creeps = Math.abs(secant - latest) < tolerance && Math.abs(latestValue) > smallValue
    const bisects = creeps || (round > 8 && round % 2 === 1) || !Number.isFinite(secant)
    const next = bisects ? (old + latest) / 2 : secant
    if (round > 1 && Math.abs(next - latest) < tolerance) return next
    const value = fn(next)
    if (value * latestValue < 0) {
      old = latest
      oldValue = latestValue
    } else {
      const shrink = 1 - value / latestValue
      oldValue *= shrink > 0 ? shrink : 0.5
    }
    latest = next
    latestValue = value
  }
  return latest
}
