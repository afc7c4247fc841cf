// The enterprise aircraft that fly WPML, with their numbers from the Product Support page of DJI's Cloud API.
// The Payload SDK numbers some of them differently.
import { InputError } from '../../base/errors';

export interface DjiModel {
  /** What `aircraft.djiModel` holds. */
  id: string;
  label: string;
  drone: number;
  subType: number;
  payload: number;
}

const THIRD_PARTY_PAYLOAD = 65_534;
const H20_CAMERAS = { H20: 42, H20T: 43, H20N: 61 };
const H30_CAMERAS = { H30: 82, H30T: 83 };

function withEachPayload(
  id: string,
  label: string,
  drone: number,
  cameras: Record<string, number>,
): DjiModel[] {
  return [
    { id, label: `${label}, third-party payload`, drone, subType: 0, payload: THIRD_PARTY_PAYLOAD },
    ...Object.entries(cameras).map(([camera, payload]) => ({
      id: `${id}-${camera}`,
      label: `${label}, ${camera}`,
      drone,
      subType: 0,
      payload,
    })),
  ];
}

/** The first is assumed when the project names none. */
export const DJI_MODELS: readonly DjiModel[] = [
  { id: 'M3E', label: 'Mavic 3E', drone: 77, subType: 0, payload: 66 },
  { id: 'M3T', label: 'Mavic 3T', drone: 77, subType: 1, payload: 67 },
  { id: 'M3M', label: 'Mavic 3M', drone: 77, subType: 2, payload: 68 },
  { id: 'M3D', label: 'Matrice 3D', drone: 91, subType: 0, payload: 80 },
  { id: 'M3TD', label: 'Matrice 3TD', drone: 91, subType: 1, payload: 81 },
  { id: 'M4E', label: 'Matrice 4E', drone: 99, subType: 0, payload: 88 },
  { id: 'M4T', label: 'Matrice 4T', drone: 99, subType: 1, payload: 89 },
  { id: 'M4D', label: 'Matrice 4D', drone: 100, subType: 0, payload: 98 },
  { id: 'M4TD', label: 'Matrice 4TD', drone: 100, subType: 1, payload: 99 },
  { id: 'M30', label: 'Matrice 30', drone: 67, subType: 0, payload: 52 },
  { id: 'M30T', label: 'Matrice 30T', drone: 67, subType: 1, payload: 53 },
  ...withEachPayload('M300', 'Matrice 300 RTK', 60, { ...H20_CAMERAS, ...H30_CAMERAS }),
  ...withEachPayload('M350', 'Matrice 350 RTK', 89, { ...H20_CAMERAS, ...H30_CAMERAS }),
  ...withEachPayload('M400', 'Matrice 400', 103, H30_CAMERAS),
];

export function findDjiModel(id: string | undefined): DjiModel | undefined {
  return id === undefined ? DJI_MODELS[0] : DJI_MODELS.find((model) => model.id === id.toUpperCase());
}

export function djiModel(id: string | undefined): DjiModel {
  const model = findDjiModel(id);
  if (model) return model;
  const known = DJI_MODELS.map((each) => each.id).join(', ');
  throw new InputError(
    `aircraft.djiModel: "${id}" is not a DJI model that Gleaner knows. Use one of ${known}.`,
  );
}
