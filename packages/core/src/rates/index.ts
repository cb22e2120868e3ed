export { limitLinkGuesses, limitSignIn } from "./guesses";
export { RateError } from "./rate-error";
export { RequestRates } from "./requests";
