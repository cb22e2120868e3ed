export { OverviewPage as default } from "@/scenarios/overview-page";
