export { HistoryPage as default } from "@/features/scenarios/history/history-page";
