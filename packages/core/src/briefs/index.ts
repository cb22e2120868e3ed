export {
  type Brief,
  type BriefLink,
  briefsByScenario,
  publishBrief,
  readBrief,
  revokeBrief,
  urlOfBrief,
} from "./briefs";
