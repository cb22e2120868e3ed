export { ScenarioFrame as default } from "@/features/scenarios/frame";
