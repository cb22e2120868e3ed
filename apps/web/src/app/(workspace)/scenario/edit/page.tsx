export { EditScenarioPage as default } from "@/editing/edit-scenario-page";
