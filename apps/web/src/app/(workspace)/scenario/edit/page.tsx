export { EditScenarioPage as default } from "@/features/scenarios/editing/edit-scenario-page";
