import type { ReactElement, ReactNode } from 'react';
import { MAX_NAME_LENGTH } from '../../shared/project/limits';
import { PLANNERS } from '../../shared/project/schema';
import { CoverageBadge } from '../basemap/CoverageBadge';
import { BatterySummary } from '../battery/BatterySummary';
import { PlannerAdvice } from '../compare/PlannerAdvice';
import { choosePlanner, PLANNER_HINTS, PLANNER_LABELS } from '../compare/planners';
import { Select } from '../controls/Select';
import { TextField } from '../controls/TextField';
import { useFlight } from '../state/flight';
import { usePlanStore } from '../state/plan';
import { editProject, isEdited, useProject, useProjectStore } from '../state/project';
import { useWorkspace } from '../state/workspace';
import { ExportButton } from './ExportButton';
import { FlightSummary } from './FlightSummary';
import { Notices } from './Notices';
import { Progress } from './Progress';
import { Totals } from './Totals';
import { ViewSwitch } from './ViewSwitch';
import './header.css';

const PLANNER_OPTIONS = PLANNERS.map((value) => ({ value, label: PLANNER_LABELS[value] }));

function ProjectName(): ReactElement {
  const name = useProject((project) => project.name);
  const fileName = useProjectStore((state) => state.fileName);
  const edited = useProjectStore(isEdited);
  return (
    <div className="project-name">
      <TextField
        label="Project name"
        hideLabel
        title={`${name} (${fileName ?? 'not in a file yet'})`}
        value={name}
        maxLength={MAX_NAME_LENGTH}
        suffix={
          edited && (
            <span role="img" aria-label="Unsaved changes" title="Unsaved changes">
              •
            </span>
          )
        }
        onCommit={(text) => editProject((project) => ({ ...project, name: text.trim() || project.name }))}
      />
    </div>
  );
}

function PlannerChooser(): ReactElement {
  const planner = useProject((project) => project.planner ?? 'line');
  return (
    <Select
      label="Planner"
      hideLabel
      title={PLANNER_HINTS[planner]}
      value={planner}
      options={PLANNER_OPTIONS}
      onChange={choosePlanner}
    />
  );
}

/** Apart from its children, so that they do not render again each time that a solve starts. */
function Bar({ children }: { children: ReactNode }): ReactElement {
  const status = usePlanStore((state) => state.status);
  return (
    <header className="header" data-status={status}>
      {children}
    </header>
  );
}

function PlanSummary(): ReactElement {
  return (
    <>
      <ProjectName />
      <PlannerChooser />
      <Totals />
      <Notices />
      <BatterySummary />
      <div className="header-rest">
        <PlannerAdvice />
        <Progress />
      </div>
      <CoverageBadge />
    </>
  );
}

export function Header(): ReactElement {
  const isFlying = useWorkspace(({ view }) => view === 'fly');
  const frozen = useFlight((flight) => (isFlying ? flight.frozen : null));
  return (
    <Bar>
      <h1 className="visually-hidden">Gleaner</h1>
      <ViewSwitch />
      {frozen ? <FlightSummary frozen={frozen} /> : <PlanSummary />}
      <ExportButton isHidden={frozen !== null} />
    </Bar>
  );
}
