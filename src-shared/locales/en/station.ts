export const station = {
  'station.noSounding': 'This sounding is not in the database. Choose another one.',
  'station.edit.otherUnits':
    'The trace was edited under another delay scale or other decibels per count, and keeps its old values. Return to the automatic trace, or edit it again.',
  'station.mark.partial': 'partial',
  'station.log.thinned': 'Further entries like an earlier one were left out: {count}.',
  'station.backlog.overflow':
    'Soundings are being lost: the database takes none, and memory holds no more than the {count} that wait.',
  'station.backlog.abandoned':
    'Recording ended while the database took no soundings. Lost: {count}.',
  'station.backlog.resumed': 'The database takes soundings again. All that waited are stored.',
  'station.backlog.resumedWithLoss':
    'The database takes soundings again. Those that waited are stored; lost meanwhile: {lost}.',
  'station.diverted.simulated':
    'Simulated soundings arrive for a measured path. They are stored apart, on a simulated path of the same name.',
  'station.diverted.measured':
    'Measured soundings arrive for a simulated path. They are stored apart, on a measured path of the same name.',
  'station.source.unknown': 'There is no source number {id} in this database.',
  'station.source.taken':
    'Another source receives from {link} already. Change that source, or choose another connection.',
  'station.source.elsewhere':
    'Another Collisonde is recording from {link} into this database. Stop that one to record here.',
  'station.simulator.stopped': 'The simulator was stopped.',
  'station.closed': 'The application closed before this was done.',
  'station.database.foreign':
    '{file} is not a Collisonde database, and was left as it is. Choose another file or, if it was one, restore a backup.',
  'station.database.newer':
    '{file} was written by a newer Collisonde (schema {version}; this one reads up to {known}), and was left as it is. Update Collisonde.',
  'station.database.damaged':
    'The database {file} is damaged, and was left as it is. Restore a backup, in the window or with: collisonde restore BACKUP --db "{file}"',
  'station.database.full': 'The disk that holds {file} is full. Free some space.',
  'station.database.locked':
    'Another program keeps the database {file} locked. Close that program or try again.',
  'station.database.unusable':
    'The database {file} cannot be used ({detail}). Check that it is a file in a folder that you can write to.',
  'station.path.unnamed': 'Give the path a name.',
  'station.path.invalid': 'The path setting “{field}” is not valid.',
  'station.path.nameTaken': 'There is a path named “{name}” already. Choose another name.',
  'station.path.unknown': 'There is no path number {id} in this database.',
  'station.file.missing': 'There is no such file or folder.',
  'station.file.forbidden': 'You have no permission to read it.',
  'station.file.unreadable': 'It cannot be read ({detail}).',
  'station.file.notAFile': 'It is a folder, a pipe or a device. Name an ordinary file.',
  'station.file.tooLarge':
    'The file has {sizeMiB} MiB, and the limit is {limitMiB} MiB. Split it into smaller files.',
  'station.file.emptyFolder': 'The folder holds no files.',
  'station.file.isDatabase': 'This is the database itself, not a file of soundings.',
  'station.import.noPath':
    'The file does not say where it was measured. Choose a path for it (--path on the command line).',
  'station.import.simulatedPath':
    'The path “{name}” holds simulated soundings only. Choose another path for measured ones.',
  'station.import.simulatedData':
    'These soundings are simulated, and the path “{name}” holds measured ones.',
  'station.import.conflict':
    'The path has a sounding at {time} already, with other echoes; that one was kept. To keep both, import this file into another path.',
  'station.import.otherDistance':
    'The file was measured over {fileKm} km, but the path “{name}” is {pathKm} km long. The path’s distance is used; check that it is the right path.',
  'station.import.settingsReplaced':
    'The settings of the path “{name}” were replaced. Its stored soundings ({count}) are inverted again.',
  'station.worker.died': 'The computation stopped unexpectedly ({detail}).',
  'station.worker.hung': 'The computation did not end within {seconds} s and was stopped.',
  'station.worker.bug': 'The computation met an error in Collisonde ({detail}). Please report it.',
  'station.worker.noStart':
    'The computing process does not start ({detail}). Stored soundings stay queued. Check the free memory, or install Collisonde again.',
  'station.calibration.emptyValidity': 'The calibration’s validity must end after it begins.',
  'station.calibration.unknown': 'There is no calibration number {id} in this database.',
  'station.calibration.noSoundings':
    'The path has no usable soundings between these dates. Choose dates with soundings at night.',
  'station.check.unreviewed':
    'The trace was found automatically with little confidence ({confidence}), and nobody has reviewed it, so it may follow the wrong echoes. Correct it in the window, or mark it as reviewed.',
  'station.check.unreviewedSpread':
    'The trace was found automatically in spread-F, and nobody has reviewed it, so its heights and levels may be those of scattered echoes. Correct it in the window, mark it as reviewed, or reject it.',
  'station.peakExtrapolated':
    'The F trace ends before its cusp, so foF2 and hmF2 are extrapolated by the fit. Check the trace.',
  'station.average.empty':
    'No sounding of this window counts. Choose another time or a longer window.',
  'station.average.minutes': 'A window is a whole number of minutes, from {min} to {max}.',
}
