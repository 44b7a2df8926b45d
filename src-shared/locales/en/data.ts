export const data = {
  'data.screen': 'Data',
  'data.contents':
    'Soundings: {soundingCount}, the last at {last} UTC. Paths: {pathCount}. Size: {megabytes} MB.',
  'data.contents.empty': 'No soundings. Paths: {pathCount}. Size: {megabytes} MB.',
  'data.busy': 'A backup, check or restore is running. Wait for it to end.',
  'data.badRecord':
    'A stored record is damaged. Check the database, on the Data screen or with “collisonde check”, and restore a backup.',
  'data.notAFile': '{file} is a folder or a device. Name a file.',
  'data.noSuchFile': 'There is no file {file}. Check the name, and that its disk is connected.',
  'data.cannotWrite':
    'Cannot write to {folder} ({detail}). Check that the folder exists, can be written to and has room.',
  'data.badCopy':
    'The copy in {folder} did not pass its check, and was removed. That disk may be failing: try another.',
  'data.inUse':
    'Another program has the database {file} open, so nothing was changed. Stop “collisonde record”, and quit any other Collisonde or program that uses it.',
  'data.noMigration':
    'The database {file} needs an update for this version, but the backup that comes first failed ({detail}). Nothing was changed. Free as much space in its folder as the database takes.',

  'data.backup.title': 'Backup',
  'data.backup.help':
    'One file with all soundings, edits, results, settings, calibrations and the event log. Recording goes on meanwhile. Keep it on another disk.',
  'data.backup.button': 'Back up…',
  'data.backup.dialog': 'Save a backup',
  'data.backup.busy': 'Copying and checking…',
  'data.backup.done': 'Backup saved and checked: {file}',
  'data.backup.live':
    '{file} belongs to a database in use, and was left as it is. Give the backup another name.',

  'data.check.button': 'Check the database',
  'data.check.busy': 'Reading the whole database…',
  'data.check.done': 'The check found no damage.',

  'data.restore.title': 'Restore',
  'data.restore.help':
    'Returns to the state of a backup. The backup is checked first, and the present database is kept beside the restored one.',
  'data.restore.button': 'Restore a backup…',
  'data.restore.dialog': 'Choose a backup',
  'data.restore.checking': 'Checking the backup…',
  'data.restore.question': 'Restore this backup?',
  'data.restore.effect':
    'Whatever came after the backup will be only in the present database, which stays in the data folder with “replaced” in its name. Recording stops while Collisonde restarts.',
  'data.restore.confirm': 'Restore and restart',
  'data.restore.done': 'Restored: {file}',
  'data.restore.kept': 'The replaced database is kept as {file}',
  'data.restore.itself': '{file} is the database itself. Choose a backup of it.',
  'data.restore.damaged': 'The backup {file} is damaged, so nothing was changed. Try an older one.',
  'data.restore.foreign':
    '{file} is not a backup of Collisonde, so nothing was changed. Choose another file.',
  'data.restore.unchosen': 'Choose the backup again.',

  'data.folder.title': 'Data folder',
  'data.folder.help':
    'Holds the database and the log files. The command line uses it too. Choose a local disk, not a network or cloud folder.',
  'data.folder.size': 'The database takes {megabytes} MB, and {freeGigabytes} GB are free.',
  'data.folder.imposed':
    'This folder is set by COLLISONDE_DATA_DIR or --data-dir. Start without them to choose one here.',
  'data.folder.button': 'Choose another folder…',
  'data.folder.dialog': 'Choose the data folder',
  'data.folder.question': 'Change the data folder?',
  'data.folder.occupied':
    'This folder holds a database already, and Collisonde will open it. The present data is not added to it.',
  'data.folder.vacant':
    'This folder holds no database. Copy the present data there, or start with an empty database.',
  'data.folder.effect':
    'Nothing is deleted: the present data also stays in {folder}. Recording stops until Collisonde has restarted.',
  'data.folder.copy': 'Copy the data and restart',
  'data.folder.empty': 'Start empty',
  'data.folder.open': 'Open it and restart',
  'data.folder.same': '{folder} is the data folder already.',
  'data.folder.unchosen': 'Choose the folder again.',
  'data.folder.missing':
    'The chosen data folder {folder} is missing, or holds no database. Connect its disk and try again, or choose another folder in the window. No empty database was made in its place.',
  'data.folder.badChoice':
    'The choice of data folder in {file} cannot be read. Choose the folder again in the window, or delete that file to use the default folder.',

  'data.restarting': 'Working. Collisonde will restart by itself.',
  'data.notChanged': 'The change was not made',
  'data.damage.title': 'The database is damaged, and nothing more is written to it.',
  'data.damage.text': 'New soundings are not being stored. Restore a backup to go on.',
  'data.recovery.retry': 'Try again',
  'data.recovery.startEmpty': 'Start with an empty database',
  'data.recovery.kept': 'The present file stays in the data folder, with “replaced” in its name.',
  'data.recovery.nothingDeleted': 'Nothing was deleted.',
  'data.recovery.back': 'Back',
  'data.recovery.restart': 'Restart',
  'data.recovery.emptyQuestion': 'Start with an empty database?',
  'data.recovery.vacant': '{folder} holds no database.',

  'data.cli.backup': 'copy the database to one checked file, even while recording',
  'data.cli.out': 'the backup; in a folder, it is named after the time',
  'data.cli.overwrite': 'replace a file of that name',
  'data.cli.exists': '{file} exists. Give another name, or add --overwrite.',
  'data.cli.restore': 'check a backup and put it in place of the database, which is kept beside it',
  'data.cli.check': 'read the whole database, or a backup, and report damage',
}
