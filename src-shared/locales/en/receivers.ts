export const receivers = {
  'receiver.state.connecting': 'Connecting',
  'receiver.state.down': 'Link down',
  'receiver.state.listening': 'Waiting for a sender',
  'receiver.state.waiting': 'Connected, waiting for a sounding',
  'receiver.state.silent': 'Connected but silent',
  'receiver.state.noEcho': 'Data without an echo',
  'receiver.state.receiving': 'Receiving',
  'receiver.state.held': 'Waiting for the database',
  'receiver.state.stopped': 'Stopped',
  'receiver.listening': 'Listening on port {port}',
  'receiver.waiting': 'Connected, and waiting for a sounding.',
  'receiver.receiving': 'Receiving soundings.',
  'receiver.silent': 'Nothing has come for two intervals. Check that the sounder is running.',
  'receiver.noEcho':
    'Data comes, but it holds no echo. If it is being dropped, check the columns and any baud rate.',
  'receiver.held': 'The database takes nothing at present. Soundings wait until it does.',
  'receiver.clockAhead':
    'Soundings are dated {minutes} min ahead of this computer. Check both clocks and the time zone.',
  'receiver.clockAheadHours':
    'Soundings are dated {hours} h ahead of this computer. Check both clocks and the time zone.',
  'receiver.clockBehind':
    'Soundings are dated {minutes} min behind this computer. Unless they are old ones, check both clocks and the time zone.',
  'receiver.clockBehindHours':
    'Soundings are dated {hours} h behind this computer. Unless they are old ones, check both clocks and the time zone.',
  'receiver.clockFar':
    'Soundings are dated {days} days from this computer’s date. Unless they are old ones, check both clocks and the order of day and month.',
  'receiver.failed': 'The link failed: {detail}',
  'receiver.needsAllowList': 'To listen beyond this computer, list the addresses that may send.',
  'receiver.serial.noModule':
    'Serial ports are unavailable, because their module did not load ({detail}). Reinstall Collisonde. Files and other sources still work.',
  'receiver.serial.noList':
    'The serial ports cannot be listed ({detail}). Type the name of the port.',
  'receiver.serial.missing': 'There is no port {device}. Check the cable and the name.',
  'receiver.serial.forbidden':
    'You may not open {device}. On Linux, join the group that owns it, usually “dialout”.',
  'receiver.serial.busy': 'Another program is using {device}. Close it.',
  'receiver.serial.failed':
    '{device} cannot be opened ({detail}). Check the name, baud rate and framing.',
  'receiver.serial.hung':
    'The driver of {device} does not answer. Unplug the adapter, and plug it in again.',
  'receiver.serial.unplugged': '{device} was disconnected. Check the cable.',
  'receiver.tcp.refused':
    '{address} refused the connection. Check the port, and that the sender is running.',
  'receiver.tcp.unknownHost': 'The host of {address} was not found. Check its name.',
  'receiver.tcp.unreachable': '{address} does not answer. Check the network and the address.',
  'receiver.tcp.closed': '{address} closed the connection.',
  'receiver.tcp.forbidden':
    'The system forbids the use of {address}. Check the firewall, or take a port above 1023.',
  'receiver.listen.inUse':
    'Another program is listening on {address}. Close it, or take another port.',
  'receiver.listen.notOurs':
    '{address} is not an address of this computer at present. Check it and the network.',
  'receiver.listen.notAllowed': '{address} was turned away: it is not on the allow list.',
  'receiver.listen.tooMany': '{address} was turned away: too many senders are connected.',
  'receiver.folder.missing':
    'There is no folder {folder}. Check its name, and that its disk or share is connected.',
  'receiver.folder.isFile': '{folder} is a file. Name the folder that holds it.',
  'receiver.folder.unreadable':
    'The folder {folder} cannot be read ({detail}). Check its permissions and its disk.',
  'receiver.folder.unwatched':
    'Part of the folder cannot be watched ({detail}), so its files may be read an hour late. Turn on polling.',
  'receiver.cli.help': 'store and invert soundings as they arrive, until stopped',
  'receiver.cli.tcp': 'connect to a sender',
  'receiver.cli.listen':
    'wait for senders, on this computer only unless a host is given; port 0 takes a free one',
  'receiver.cli.allow': 'addresses or networks that may send to a listener',
  'receiver.cli.serial': 'read a serial port',
  'receiver.cli.baud': 'baud rate',
  'receiver.cli.framing': 'data bits (7, 8), parity (N, E, O) and stop bits (1, 2), such as 8N1',
  'receiver.cli.flow': 'flow control',
  'receiver.cli.watch': 'import the files of a folder as they appear',
  'receiver.cli.poll': 'look for changes every 2 s, as a network share needs',
  'receiver.cli.interval': 'seconds between soundings, by which silence is judged',
  'receiver.cli.noSource': 'error: name a source with --tcp, --listen, --serial or --watch',
  'receiver.cli.needs': 'error: {option} needs {source}',
  'receiver.cli.tooLong': 'error: “{field}” is too long',
  'receiver.cli.twice': 'error: {address} is named twice',
  'receiver.cli.needsAllow': 'error: to listen beyond this computer, list the senders with --allow',
  'receiver.cli.onlyLocal':
    'Only this computer can reach the listener, and --allow shuts it out. To take senders from the network, write --listen 0.0.0.0:{port}.',
  'receiver.cli.badColumns': 'error: --columns: {reason}',
  'receiver.cli.badAddress': 'Write HOST:PORT, such as 192.168.1.20:4001 or [::1]:4001.',
  'receiver.cli.badPeer': 'Write addresses or networks, such as 192.168.1.20 or 192.168.1.0/24.',
  'receiver.cli.badNumber': 'Write a number from {min} to {max}.',
  'receiver.cli.stopped':
    'Stopped. Soundings stored: {stored}; repeated: {repeated}; yet to be inverted: {queued}.',
  'receiver.cli.listening': 'Listening on {address}',
  'receiver.cli.pathName': 'a path that the database has, in place of --path',
  'receiver.cli.noPath':
    'error: a stream does not say where it was measured; give --path or --path-name',
  'receiver.cli.unknownPath':
    'The database has no path “{name}”. Check the name, or give a path file with --path.',
  'receiver.cli.unsaved':
    'The database took nothing until the end. Soundings that were received and are lost: {count}.',
}
