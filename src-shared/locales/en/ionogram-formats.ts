export const ionogramFormats = {
  'ionogram.dbPerCountAssumed':
    'ISTP files do not state their amplitude scale, so {dbPerCount} dB per count is assumed. Absorption and ν are proportional to it. Confirm it in the path settings.',
  'ionogram.delaysDoubled':
    'By the file’s header the echoes begin below 80 km, so its delays were doubled, as older ISTP files need. Confirm the delay scale in the path settings.',
  'ionogram.traceTooLow':
    'A trace lies below {heightKm} km, lower than the E layer can be. Check the delay scale and the distance in the path settings.',
  'ionogram.delayAxisShort':
    'By the file’s header the ionogram ends below {heightKm} km. Older ISTP files understate delays by half: check the delay scale in the path settings.',
  'ionogram.tooManyCells':
    'The ionogram has {columns} frequencies by {bins} delays. The limits are {maxColumns} frequencies, {maxBins} delays and {maxCells} cells in a file. Check that the file is whole, or crop it.',
  'ionogram.noEchoes': 'The file lists no echoes, so there is nothing to import.',
}
