// Talking to the aircraft. The message definitions are large, so load this with import() when a link is asked for.
export { connect, SeveralAircraftError, type Connection } from './connection';
export { inspectAircraft, isArmed } from './inspect';
export { downloadItems, uploadItems } from './mission-protocol';
export { readParameters } from './parameters';
export { listSerialPorts } from './transports/serial';
export { uploadSortie } from './upload-sortie';
