export { NewStudyPage as default } from "@/features/studies/forms/new-study-page";
