// The part of an export that runs on a worker thread: planning, and writing the bytes.
import { deserialize, serialize } from 'node:v8';
import {
  isMissionFormat,
  planExport,
  writeExport,
  type ExportFormatId,
  type PlannedExport,
} from '../../shared/formats/export';
import { planProject } from '../../shared/plan';
import type { Project } from '../../shared/project/schema';
import type { Outcome, PlanResult } from '../../shared/result';
import type { Ground } from '../../shared/site';
import type { UnitSystem } from '../../shared/units/systems';
import { previewOf, type ExportSummary } from '../../shared/view/export-preview';
import { openInput, type JobInput } from '../solver/job-input';
import type { Report } from '../solver/messages';

interface ExportInput extends JobInput {
  format: ExportFormatId;
  unitSystem: UnitSystem;
  /** Within one visit to the export dialog, formats that describe the same flight share its plan. */
  visit: number;
}

/** `planned` is the `PlannedExport`, as bytes that the main process can hold without unpacking. */
export type Previewed = Outcome<{ summary: ExportSummary; planned: Uint8Array }>;

export interface SortieFiles {
  bytes: Uint8Array;
  powerCsv?: Uint8Array;
}

export interface WrittenExport {
  projectName: string;
  sorties: SortieFiles[];
}

interface Opened {
  key: string;
  project: Project;
  ground: Ground | undefined;
  /** By the aircraft that flies it, which is all that a format changes. */
  plans: Map<string, PlanResult>;
}

let lastOpened: Opened | undefined;

async function open(input: ExportInput): Promise<Opened> {
  const key = `${input.visit} ${input.project}`;
  if (lastOpened?.key !== key) lastOpened = { key, ...(await openInput(input)), plans: new Map() };
  return lastOpened;
}

async function previewExport(input: ExportInput, onProgress: Report): Promise<Previewed> {
  const { project, ground, plans } = await open(input);
  function planOnce(flown: Project): PlanResult {
    const key = JSON.stringify(flown.aircraft);
    const result = plans.get(key) ?? planProject(flown, { ground, onProgress });
    plans.set(key, result);
    return result;
  }
  const result = planExport(project, input.format, planOnce, { ground, unitSystem: input.unitSystem });
  const summary = previewOf(result);
  return summary.ok ? { ok: true, summary, planned: serialize(result) } : summary;
}

function exportFiles(input: { planned: Uint8Array; withPowerCsv: boolean }): WrittenExport {
  const planned = deserialize(input.planned) as PlannedExport;
  const schedules =
    input.withPowerCsv && isMissionFormat(planned.format.id) ? writeExport(planned, 'power') : [];
  return {
    projectName: planned.project.name,
    sorties: writeExport(planned).map(({ bytes }, index) => ({
      bytes,
      powerCsv: schedules.at(index)?.bytes,
    })),
  };
}

/** The menu's briefing has a job of its own, so that it and the dialog's preview never cancel each other. */
export const EXPORT_JOBS = { previewExport, previewBriefing: previewExport, exportFiles };
