export { HistoryPage as default } from "@/features/models/history-page";
