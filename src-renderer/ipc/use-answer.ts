import { useEffect, useState } from 'react';
import { messageOf } from '../../shared/base/errors';
import type { Payload, Response } from '../../shared/ipc';
import type { Channel } from '../../shared/ipc/channels';
import { request } from './bridge';

export interface Answer<Value> {
  /** The latest, which while `isBusy` is that of an earlier payload. */
  value?: Value;
  failure?: string;
  isBusy: boolean;
}

/** Asks again whenever `payload` is a new object, and not at all without one. */
export function useAnswer<Name extends Channel>(
  channel: Name,
  payload: Payload<Name> | undefined,
): Answer<NonNullable<Response<Name>>> {
  const [latest, setLatest] = useState<{
    to?: unknown;
    value?: NonNullable<Response<Name>>;
    failure?: string;
  }>({});
  useEffect(() => {
    if (payload === undefined) return;
    let isWanted = true;
    request(channel, payload).then(
      (value) => isWanted && value && setLatest({ to: payload, value }),
      (error: unknown) => isWanted && setLatest({ to: payload, failure: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [channel, payload]);
  if (payload === undefined) return { isBusy: false };
  return { value: latest.value, failure: latest.failure, isBusy: latest.to !== payload };
}
