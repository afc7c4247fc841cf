/** The largest file that an autopilot's card, formatted as FAT32, can hold. */
export const MAX_LOG_BYTES = 4 * 2 ** 30;

export const LOG_EXTENSIONS = ['bin', 'tlog', 'ulg', 'gpx', 'csv'];
