// The radios and aircraft that an operator has saved, and the file that holds them.
import { z } from 'zod';
import { InputError } from '../../base/errors';
import { checkJsonNesting } from '../../base/nesting';
import { MAX_NAME_LENGTH } from '../limits';
import { aircraftSchema, radioSchema } from '../schema';
import { aircraftNeedsVersion2, radioNeedsVersion2 } from '../version';

const LIBRARY_FORMAT = 'gleaner-library';
/** Version 2 holds a radio or an aircraft with limits that an older release would plan without. */
const LIBRARY_VERSIONS = [1, 2] as const;
const MOST_SAVED = 500;

const name = z.string().min(1).max(MAX_NAME_LENGTH);

export const savedRadioSchema = radioSchema.extend({ name });
/** The height belongs to the site, so choosing a saved aircraft never changes it. */
export const savedAircraftSchema = aircraftSchema.omit({ heightM: true }).extend({ name });

const librarySchema = z.object({
  format: z.literal(LIBRARY_FORMAT),
  version: z.literal(LIBRARY_VERSIONS),
  radios: z.array(savedRadioSchema),
  aircraft: z.array(savedAircraftSchema),
});

export type Library = z.infer<typeof librarySchema>;
export type LibraryKind = 'radios' | 'aircraft';
export type Saved<Kind extends LibraryKind = LibraryKind> = Library[Kind][number];

export const EMPTY_LIBRARY: Library = {
  format: LIBRARY_FORMAT,
  version: 1,
  radios: [],
  aircraft: [],
};

function parseJson(text: string, fileName: string): unknown {
  checkJsonNesting(text, fileName);
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new InputError(`${fileName} is damaged: it is not JSON.`);
  }
}

/** Keys that the schema lacks stay in the object, so saving keeps them. */
export function parseLibrary(text: string, fileName: string): Library {
  const given = parseJson(text, fileName);
  const newer = z.object({ version: z.number().gt(Math.max(...LIBRARY_VERSIONS)) }).safeParse(given);
  if (newer.success) throw new InputError(`${fileName} was written by a newer version of Gleaner.`);
  const { error } = librarySchema.safeParse(given);
  if (!error) return given as Library;
  const [{ path, message }] = error.issues;
  throw new InputError(`${fileName} is damaged at ${path.join('.') || 'its start'}. ${message}.`);
}

function withVersion(library: Library): Library {
  const isNewer = library.radios.some(radioNeedsVersion2) || library.aircraft.some(aircraftNeedsVersion2);
  return { ...library, version: isNewer ? 2 : 1 };
}

export function withoutSaved(library: Library, kind: LibraryKind, name: string): Library {
  return withVersion({ ...library, [kind]: library[kind].filter((saved) => saved.name !== name) });
}

/** Takes the place of any entry with the same name. */
export function withSaved<Kind extends LibraryKind>(
  library: Library,
  kind: Kind,
  saved: Saved<Kind>,
): Library {
  const others: Saved[] = withoutSaved(library, kind, saved.name)[kind];
  if (others.length >= MOST_SAVED)
    throw new InputError(`Gleaner keeps at most ${MOST_SAVED} ${kind}. Delete one first.`);
  return withVersion({ ...library, [kind]: [...others, saved].sort((a, b) => a.name.localeCompare(b.name)) });
}

/** Whether two entries hold the same values, whatever the order of their keys. */
export function isSameSaved(kind: LibraryKind, one: unknown, other: unknown): boolean {
  const schema = kind === 'radios' ? savedRadioSchema : savedAircraftSchema;
  const [first, second] = [one, other].map((saved) => JSON.stringify(schema.safeParse(saved).data));
  return first !== undefined && first === second;
}
