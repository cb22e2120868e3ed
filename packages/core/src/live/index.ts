export { type Notice, watchTeam } from "./watch";
