export { OverviewPage as default } from "@/features/scenarios/overview-page";
