// A track laid over its plan, as the map, the charts and the time slider show it.
import type { TrackPoint } from '../models/track/track';

/** What the aircraft reported from a moment of the track's own clock on. */
export type Report = Pick<TrackPoint, 'timeS' | 'mode' | 'batteryPercent'>;

export interface FlownTrack {
  aligned: { zeroS: number } & Record<
    'timeS' | 'atM' | 'lat' | 'lon' | 'heightM' | 'speedMps' | 'lateS',
    Float64Array
  >;
  /** In order of time. A track's own points will do. */
  reports: readonly Report[];
}
