export { AskPage as default } from "@/features/workspace/ask/ask-page";
