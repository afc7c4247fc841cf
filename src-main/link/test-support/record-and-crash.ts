// Records numbered frames in the folder given. It is killed, with no chance to tidy up, a second after frame 100.
import { encodeFrame } from '../../../shared/mavlink/frames';
import { Recorder } from '../recorder';

const recorder = new Recorder(process.argv[2]);
let number = 0;
setInterval(() => {
  recorder.add(
    encodeFrame({ systemId: 1, componentId: 1, messageId: 46, payload: Uint8Array.of(++number) }, 0),
  );
  if (number === 100) setTimeout(() => process.kill(process.pid, 'SIGKILL'), 1000);
}, 10);
