export { NewStudyPage as default } from "@/studies/forms/new-study-page";
