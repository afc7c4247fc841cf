// Talking to the aircraft. The message definitions are large, so load this with import() when a link is asked for.
export { connect, SeveralAircraftError, type Connection } from './connection';
export { inspectAircraft, isArmed } from './inspect';
export { Link } from './link';
export { LiveSession } from './live-session';
export { downloadItems, uploadItems } from './mission-protocol';
export { readParameters } from './parameters';
export { recordingsFolder } from './recorder';
export { serveOnTcp } from './simulator/serve';
export { SimulatedVehicle } from './simulator/vehicle';
export { listSerialPorts } from './transports/serial';
export { uploadSortie } from './upload-sortie';
