export { type Chapter, type Sentence, storyOf } from "./story";
export { defaultInWords, rangeInWords, Wording } from "./wording";
