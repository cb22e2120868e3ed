export { ScenarioFrame as default } from "@/scenarios/frame";
