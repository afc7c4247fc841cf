// Streams a flight log from the disk through one buffer.
import fs from 'node:fs/promises';
import path from 'node:path';
import { InputError } from '../../shared/base/errors';
import type { FlightLog } from '../../shared/models/track/track';
import { codeOf, readError } from './errors';

const CHUNK_BYTES = 2 ** 20;

async function* chunksOf(handle: fs.FileHandle, onRead: (bytes: number) => void): AsyncIterable<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  for (let bytes = 0; ;) {
    const { bytesRead } = await handle.read(buffer);
    if (bytesRead === 0) return;
    yield buffer.subarray(0, bytesRead);
    onRead((bytes += bytesRead));
  }
}

/** `onProgress` may throw, to stop the reading. @throws InputError, which names the file. */
export async function readLogFile(
  file: string,
  { onProgress }: { onProgress?: (fraction: number) => void } = {},
): Promise<FlightLog> {
  // MAVLink's definitions are large, and most runs read no log.
  const { checkLogSize, readLog } = await import('../../shared/formats/logs');
  const name = path.basename(file);
  let handle: fs.FileHandle | undefined;
  try {
    handle = await fs.open(file);
    const { size } = await handle.stat();
    checkLogSize(size);
    return await readLog(
      name,
      chunksOf(handle, (bytes) => onProgress?.(Math.min(1, bytes / size))),
    );
  } catch (cause) {
    if (cause instanceof InputError) throw new InputError(`${name}: ${cause.message}`, { cause });
    throw codeOf(cause) ? readError(file, cause) : cause;
  } finally {
    await handle?.close();
  }
}
