import { farm } from "./farm";
import { heatPump } from "./heat-pump";
import { newForest } from "./new-forest";
import { plant } from "./plant";
import { smallest } from "./smallest";
import { solarPark } from "./solar-park";

/** A commented text to start a model from. */
export interface Template {
  slug: string;
  title: string;
  question: string;
  text: string;
}

function template(slug: string, text: string): Template {
  // Read from their lines, so that a list of templates needs no YAML parser.
  const line = (key: string): string => new RegExp(`^${key}: (.*)$`, "m").exec(text)![1]!;
  return { slug, title: line("title"), question: line("question"), text };
}

export const templates: readonly Template[] = [
  template("solar-park", solarPark),
  template("heat-pump", heatPump),
  template("new-forest", newForest),
  template("plant", plant),
  template("farm", farm),
  template("smallest", smallest),
];
