export interface Example {
  title: string;
  query: string;
  /** As JSON. */
  variables: string;
}

function example(title: string, query: string, variables?: object): Example {
  return { title, query: `${query}\n`, variables: variables ? JSON.stringify(variables, null, 2) : "" };
}

/** Queries that run as they stand. Those about a scenario need the team to have one. */
export function examplesFor(teamId: string, scenarioId: string | undefined): Example[] {
  const aboutScenario = [
    example(
      "Every design's results, as flat rows",
      `# A row for each design and metric, ready for a data frame.
query Results($scenarioId: ID!) {
  metricRows(scenarioId: $scenarioId, keys: ["uptake", "publicCost"]) {
    design
    state
    label
    value
    standardError
    unit
  }
}`,
      { scenarioId },
    ),
    example(
      "Which design does most for the money",
      `query Comparison($scenarioId: ID!) {
  comparison(scenarioId: $scenarioId) {
    findings {
      sentence
      costPerUnitUnit
      designs {
        name
        effect { costPerUnit sentence }
      }
    }
  }
}`,
      { scenarioId },
    ),
    example(
      "A scenario's studies, as tables",
      `query Studies($scenarioId: ID!) {
  scenario(id: $scenarioId) {
    studies(first: 3) {
      nodes {
        id
        name
        answer
        downloads { format url }
        tables {
          label
          columns { key unit }
          rows(first: 20) { nodes { cells } }
        }
      }
    }
  }
}`,
      { scenarioId },
    ),
    example(
      "Start a run",
      `# This stores a run of the baseline, which your team will see.
mutation StartRun($scenarioId: ID!) {
  startRun(input: { scenarioId: $scenarioId }) {
    id
    status
    result { answer }
  }
}`,
      { scenarioId },
    ),
  ];
  return [
    example(
      "Your teams and scenarios",
      `# Press the run button, or Ctrl+Enter.
# Ctrl+Space suggests fields.
query Scenarios {
  viewer {
    name
    teams {
      id
      name
      scenarios(first: 10) {
        nodes {
          id
          name
          latestRun { result { answer } }
        }
      }
    }
  }
}`,
    ),
    example(
      "The models, their parameters and metrics",
      `query Models {
  models {
    id
    question
    defaults
    metrics { key label unit }
  }
}`,
    ),
    ...(scenarioId ? aboutScenario : []),
    example(
      "Follow the team's changes live",
      `# Leave this running, and change something in another tab.
subscription Changes($teamId: ID!) {
  teamChanged(id: $teamId) {
    kind
    author { name }
    scenario { name }
    run { status progress }
  }
}`,
      { teamId },
    ),
  ];
}
